package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsBuilder;
import io.lensq.internal.sums.SumsCodec;
import java.util.Optional;

/**
 * The sums of the weighted least-squares problem that a Newton step of a family solves. Each row has its working weight,
 * and its working response for a target. Under the Gaussian family those are its own weight and target.
 *
 * @param at where the step starts; if empty, at a mean near each row's own target
 * @param folds with more than 1, only the rows of {@code fold} count
 */
public record WorkingSums(
        Family family, Optional<LinearPredictor> at, SumsBuilder.Precision precision, int fold, int folds)
        implements Aggregate.Mergeable<WorkingSums.Totals> {
    static final char TAG = 'W';

    /**
     * What one scan found.
     *
     * @param fit and {@code ranges} are left empty under the Gaussian family, where the sums tell all
     * @param clusters at least as many as there are, counting each once for every shard that has it
     */
    public record Totals(Sums sums, FitTotals fit, ColumnRanges ranges, long clusters) {}

    static WorkingSums read(ByteReader in) {
        return new WorkingSums(
                Family.valueOf(in.text()),
                in.bool() ? Optional.of(FittedValues.read(in)) : Optional.empty(),
                SumsBuilder.Precision.valueOf(in.text()),
                in.size(),
                in.size());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).text(family.name()).bool(at.isPresent());
        at.ifPresent(predictor -> FittedValues.write(out, predictor));
        out.text(precision.name()).count(fold).count(folds);
    }

    @Override
    public Accumulator<Totals> start(ViewedColumns columns) {
        SumsOfRows sums = new SumsOfRows(columns, precision);
        Optional<FittedValues> fitted = at.map(predictor -> new FittedValues(predictor, columns));
        FitTotals fit = new FitTotals();
        ColumnRanges.Builder ranges = new ColumnRanges.Builder(columns.features());
        return new Accumulator<>() {
            @Override
            public void add(ViewedRow row) {
                if (folds > 1 && row.fold(folds) != fold) {
                    return;
                }
                if (family == Family.GAUSSIAN) {
                    sums.add(row, row.target() - row.offset(), row.weight());
                    return;
                }
                row.requireTargetOf(family);
                double eta =
                        fitted.isPresent() ? fitted.get().eta(row) : family.link(family.startingMean(row.target()));
                double mean = family.mean(eta);
                double variance = family.variance(mean);
                fit.add(family, row, eta, mean);
                ranges.add(row);
                // A step that overflows is halved, and its sums are not used.
                if (Double.isFinite(variance)) {
                    sums.add(row, eta - row.offset() + (row.target() - mean) / variance, row.weight() * variance);
                }
            }

            @Override
            public Totals result() {
                int cluster = columns.clusterGrouping();
                return new Totals(
                        sums.build(),
                        fit,
                        ranges.build(),
                        cluster < 0 ? 0 : columns.groupings().get(cluster).size());
            }
        };
    }

    @Override
    public Totals merge(Totals first, Totals second) {
        return new Totals(
                SumsOfRows.merge(first.sums, second.sums),
                first.fit.plus(second.fit),
                first.ranges.union(second.ranges),
                first.clusters + second.clusters);
    }

    @Override
    public void writeResult(ByteWriter out, Totals totals) {
        totals.fit.write(out.bytes(SumsCodec.write(totals.sums)));
        totals.ranges.write(out).count(totals.clusters);
    }

    @Override
    public Totals readResult(ByteReader in) {
        return new Totals(SumsCodec.read(in.bytes()), FitTotals.read(in), ColumnRanges.read(in), in.count());
    }
}
