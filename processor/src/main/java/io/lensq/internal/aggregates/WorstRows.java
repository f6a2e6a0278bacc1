package io.lensq.internal.aggregates;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The rows that a solution fits worst, by their weighted deviance, the worst first.
 *
 * @param predictor with the effects of the view's absorbed fields, and 1 for the offset
 */
public record WorstRows(Family family, LinearPredictor predictor, int count)
        implements Aggregate.Mergeable<List<WorstRows.Misfit>> {
    static final char TAG = 'O';

    private static final Comparator<Misfit> WORST_FIRST =
            Comparator.comparingDouble(Misfit::deviance).reversed().thenComparing(Misfit::row);

    /** The prediction is the mean, and the deviance has the row's weight. */
    public record Misfit(Label row, double target, double prediction, double deviance) {}

    static WorstRows read(ByteReader in) {
        return new WorstRows(Family.valueOf(in.text()), FittedValues.read(in), in.size());
    }

    @Override
    public void write(ByteWriter out) {
        FittedValues.write(out.u8(TAG).text(family.name()), predictor).count(count);
    }

    @Override
    public Accumulator<List<Misfit>> start(ViewedColumns columns) {
        FittedValues fitted = new FittedValues(predictor, columns);
        int absorbed = columns.view().absorb().size();
        PriorityQueue<Misfit> bestFirst = new PriorityQueue<>(WORST_FIRST.reversed());
        return new Accumulator<>() {
            @Override
            public void add(ViewedRow row) {
                double eta = fitted.eta(row);
                for (int field = 0; field < absorbed; field++) {
                    eta += predictor
                            .x()
                            .get(columns.groupings().get(field).label(row.level(field)))
                            .re();
                }
                // A target that the family does not allow is the first to mend.
                double deviance = family.allows(row.target())
                        ? row.weight() * family.deviance(row.target(), eta)
                        : Double.POSITIVE_INFINITY;
                if (bestFirst.size() < count || (count > 0 && deviance > bestFirst.element().deviance)) {
                    bestFirst.add(new Misfit(row.label(), row.target(), family.mean(eta), deviance));
                }
                if (bestFirst.size() > count) {
                    bestFirst.remove();
                }
            }

            @Override
            public List<Misfit> result() {
                return bestFirst.stream().sorted(WORST_FIRST).toList();
            }
        };
    }

    @Override
    public List<Misfit> merge(List<Misfit> first, List<Misfit> second) {
        return Stream.concat(first.stream(), second.stream())
                .sorted(WORST_FIRST)
                .limit(count)
                .toList();
    }

    @Override
    public void writeResult(ByteWriter out, List<Misfit> rows) {
        out.list(
                rows,
                (each, row) ->
                        each.label(row.row).f64(row.target).f64(row.prediction).f64(row.deviance));
    }

    @Override
    public List<Misfit> readResult(ByteReader in) {
        return in.list(each -> new Misfit(each.label(), each.f64(), each.f64(), each.f64()));
    }
}
