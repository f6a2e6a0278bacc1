package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.passes.BlockPass;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.passes.GradientPass;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanFacts;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.store.Blob;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.view.RowView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** The scans of plain least squares by passes, in the questions of release 1.1.0. They serve while a shard still runs that release. */
final class ReleasedScans {
    private final Job job;
    private final long token;
    private final ScanScope scope;
    private List<PassReport.Survey> surveys = List.of();

    ReleasedScans(Job job, long token, ScanScope scope) {
        this.job = job;
        this.token = token;
        this.scope = scope;
    }

    /** Whether a solve that begins so needs nothing newer. */
    static boolean canServe(ScanScope scope, Aggregate<?> first) {
        return scope.view().equals(RowView.PLAIN) && first.equals(new ColumnSurvey(Family.GAUSSIAN));
    }

    /** Each shard's result, in the bytes that the aggregate reads. */
    List<byte[]> run(List<? extends Aggregate<?>> aggregates, LongConsumer visited) {
        if (aggregates.get(0) instanceof ColumnSurvey survey) {
            Question.Survey question = new Question.Survey(token, scope.afresh(), scope.maxColumns());
            surveys = finish(shard -> question, question, PassReport.Survey.class, visited);
            return written(survey, shard -> surveys.get(shard).asResult());
        }
        if (aggregates.get(0) instanceof BlockPass blocks) {
            return written(
                    blocks,
                    shard -> ((BlockPass) aggregates.get(shard))
                            .ifUncorrelated(
                                    surveys.get(shard).moments(),
                                    surveys.get(shard).target().masses()[0]));
        }
        List<PassReport.Products> products = finish(
                shard -> send(shard, (GradientPass) aggregates.get(shard)),
                new Question.MakePass(token, 0),
                PassReport.Products.class,
                visited);
        return written(
                (GradientPass) aggregates.get(0), shard -> products.get(shard).result());
    }

    /** That release does not say whether rows change, but only those that are not kept can. */
    ScanFacts facts() {
        boolean allKept = surveys.stream().allMatch(PassReport.Survey::allKept);
        return new ScanFacts(allKept, !allKept, Set.of());
    }

    private <R> List<byte[]> written(Aggregate<R> aggregate, IntFunction<R> ofShard) {
        return IntStream.range(0, job.shards())
                .mapToObj(shard -> {
                    ByteWriter out = new ByteWriter();
                    aggregate.writeResult(out, ofShard.apply(shard));
                    return out.toArray();
                })
                .toList();
    }

    private Question<PassReport> send(int shard, GradientPass pass) {
        byte[] vectors = pass.writeVectors(new ByteWriter()).toArray();
        List<byte[]> pieces = Blob.pieces(vectors);
        for (int i = 0; i < pieces.size(); i++) {
            job.tell(shard, new ToShard.Vectors(job.model(), i == 0, pieces.get(i)));
        }
        return new Question.MakePass(token, vectors.length);
    }

    private <T> List<T> finish(
            IntFunction<Question<PassReport>> first, Question<PassReport> next, Class<T> last, LongConsumer visited) {
        Map<Integer, Question<PassReport>> questions = new TreeMap<>();
        IntStream.range(0, job.shards()).forEach(shard -> questions.put(shard, first.apply(shard)));
        Map<Integer, T> results = new TreeMap<>();
        long[] rows = new long[job.shards()];
        while (!questions.isEmpty()) {
            job.ask(questions).forEach((shard, reports) -> {
                PassReport report = reports.get(0);
                if (report instanceof PassReport.Unfinished slice) {
                    rows[shard] = slice.rows();
                    questions.put(shard, next);
                } else if (last.isInstance(report)) {
                    results.put(shard, last.cast(report));
                    questions.remove(shard);
                } else {
                    throw failure(report);
                }
            });
            if (results.isEmpty()) {
                visited.accept(Arrays.stream(rows).sum());
            }
        }
        return List.copyOf(results.values());
    }

    private static RuntimeException failure(PassReport report) {
        if (report instanceof PassReport.ComplexValue) {
            return new ScanException(ScanException.Cause.COMPLEX_VALUE, "The model has complex values.");
        }
        return report instanceof PassReport.TooManyColumns
                ? ScanException.tooManyColumns()
                : new ShardedMatrix.OutdatedCensusException();
    }
}
