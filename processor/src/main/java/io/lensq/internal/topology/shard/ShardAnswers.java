package io.lensq.internal.topology.shard;

import io.lensq.common.Label;
import io.lensq.internal.aggregates.Aggregates;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.passes.ReleasedPasses;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanReport;
import io.lensq.internal.scan.ScanRequest;
import io.lensq.internal.scan.ScanWorker;
import io.lensq.internal.shard.ModelPart;
import io.lensq.internal.shard.Shard;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Question.RowDraws;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the questions about one model from one shard. No answer takes much longer than a slice of time. */
public record ShardAnswers(Shard shard, String model) {
    /** A slice of rows also ends at so many entries, so that its answer is a few megabytes. */
    private static final int SLICE_ENTRIES = 1 << 20;

    public byte[] answer(Question<?> question) {
        if (question instanceof Question.TakeCensus census) {
            return census.writeAnswer(List.of(totals(census.newest())));
        }
        if (question instanceof Question.ReadAll all) {
            return all.writeAnswer(allRows(all.room()));
        }
        if (question instanceof Question.ScanRows scan) {
            return scan.writeAnswer(List.of(slice(scan.cursor())));
        }
        if (question instanceof Question.DrawRows draw) {
            return draw.writeAnswer(drawRows(draw));
        }
        if (question instanceof Question.PinRows pin) {
            return pin.writeAnswer(pinRows(pin));
        }
        if (question instanceof Question.ReadPinned read) {
            return read.writeAnswer(ofPinned(read.pin(), read.rows(), row -> row, (row, entries) -> entries.readAll()));
        }
        if (question instanceof Question.ReadPinnedAfter read) {
            return read.writeAnswer(ofPinned(
                    read.pin(),
                    read.rows(),
                    row -> row,
                    (row, entries) -> entries.readAfter(read.column(), read.limit())));
        }
        if (question instanceof Question.Fetch fetch) {
            Label[] wanted = fetch.columns().toArray(Label[]::new);
            return fetch.writeAnswer(
                    ofPinned(fetch.pin(), fetch.rows(), row -> row, (row, entries) -> entries.fetch(wanted)));
        }
        if (question instanceof Question.DrawEntries draw) {
            return draw.writeAnswer(ofPinned(
                    draw.pin(), draw.rows(), RowDraws::row, (row, entries) -> entries.draw(row.count(), row.seed())));
        }
        if (question instanceof Question.DrawEntriesUniformly draw) {
            return draw.writeAnswer(ofPinned(
                    draw.pin(),
                    draw.rows(),
                    RowDraws::row,
                    (row, entries) -> entries.drawUniformly(row.count(), row.seed())));
        }
        if (question instanceof Question.ReportSums sums) {
            return sums.writeAnswer(List.of(shard.sums()
                    .report(
                            shard.open(model),
                            sums.view(),
                            sums.maxColumns(),
                            sums.maxLoss(),
                            sums.heldToken(),
                            shard.startSlice())));
        }
        if (question instanceof Question.Survey survey) {
            return survey.writeAnswer(
                    List.of(releasedPasses().survey(survey.token(), survey.afresh(), survey.maxColumns())));
        }
        if (question instanceof Question.MakePass pass) {
            return pass.writeAnswer(List.of(releasedPasses().pass(pass.token(), pass.vectorBytes())));
        }
        if (question instanceof Question.Scan scan) {
            return scan.writeAnswer(List.of(scan(scan)));
        }
        if (question instanceof Question.ExportRows export) {
            return export.writeAnswer(
                    shard.open(model).export(export.afterRow(), export.afterColumn(), export.limit()));
        }
        if (question instanceof Question.DropSums drop) {
            shard.sums().delete(shard.open(model));
            return drop.writeAnswer(List.of(shard.updates(model)));
        }
        if (question instanceof Question.Drop drop) {
            long updates = shard.updates(model);
            shard.drop(model);
            return drop.writeAnswer(List.of(updates));
        }
        throw new IllegalStateException("A shard has no answer to " + question + ".");
    }

    private ScanReport scan(Question.Scan question) {
        ScanWorker worker = shard.scans().open(model);
        if (question.sentBytes() > 0 && question.sentBytes() != worker.receivedBytes()) {
            return new ScanReport.Lost();
        }
        if (question.begins()) {
            ScanRequest request;
            try {
                request = ScanRequest.read(worker.takeReceived(), Aggregates::read);
            } catch (IllegalArgumentException e) {
                return new ScanReport.Refused(
                        ScanException.Cause.REFUSED,
                        "This needs a later release of lensq than a shard runs. Upgrade every instance, and try again.");
            }
            worker.begin(question.token(), request, shard.scans().roomFor(model));
        } else if (question.sentBytes() > 0) {
            return new ScanReport.Unfinished(0);
        }
        return worker.advance(question.token(), shard.open(model), shard.startSlice());
    }

    private ReleasedPasses releasedPasses() {
        return new ReleasedPasses(
                shard.scans().open(model), shard.scans().roomFor(model), shard.open(model), shard.startSlice());
    }

    private Question.Totals totals(long newest) {
        ModelPart part = shard.settle(model, newest);
        return new Question.Totals(
                part.census(),
                part.updates(),
                part.newest(),
                shard.isSettled(model),
                shard.sums().exist(part));
    }

    private List<Row> allRows(long room) {
        ModelPart part = shard.open(model);
        List<Row> rows = new ArrayList<>();
        if (part.census().rowCount() + part.census().entryCount() <= room) {
            part.forEachRow(rows::add);
        }
        return rows;
    }

    private Question.RowSlice slice(@Nullable Label cursor) {
        List<Row> rows = new ArrayList<>();
        long[] entries = {0};
        BooleanSupplier timeIsUp = shard.startSlice();
        Label next = shard.open(model)
                .scan(cursor, () -> entries[0] >= SLICE_ENTRIES || timeIsUp.getAsBoolean(), row -> {
                    rows.add(row);
                    entries[0] += 1 + row.entries().size();
                });
        return new Question.RowSlice(rows, next);
    }

    private List<Drawn<Row>> drawRows(Question.DrawRows question) {
        ModelPart part = shard.open(model);
        return part.census().longestRow() > question.longestRow()
                ? List.of()
                : part.draw(question.quotas(), question.seed()).stream()
                        .map(drawn -> drawn.map(part::row))
                        .toList();
    }

    private List<Drawn<RowHead>> pinRows(Question.PinRows question) {
        ModelPart part = shard.open(model);
        return part.draw(question.quotas(), question.seed()).stream()
                .map(drawn -> drawn.map(row -> part.pin(question.pin(), row)))
                .toList();
    }

    /** An item for each of the first rows, and for one at least unless the pin is gone. */
    private <R, T> List<T> ofPinned(
            long pin, List<R> rows, Function<R, Label> label, BiFunction<R, EntryTree, T> item) {
        List<T> items = new ArrayList<>();
        BooleanSupplier timeIsUp = shard.startSlice();
        shard.open(model).pinned(pin).ifPresent(pinned -> {
            for (R row : rows) {
                items.add(item.apply(row, pinned.apply(label.apply(row))));
                if (timeIsUp.getAsBoolean()) {
                    return;
                }
            }
        });
        return items;
    }
}
