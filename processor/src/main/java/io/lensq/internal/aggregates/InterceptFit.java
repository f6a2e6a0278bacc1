package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;

/** What a Newton step needs for the model of an intercept and the offset alone. */
public record InterceptFit(Family family, double intercept) implements Aggregate.Mergeable<InterceptFit.Totals> {
    static final char TAG = 'I';

    /** The weighted sums of the rows' deviances, means and variances. */
    public record Totals(double deviance, double means, double variances) {}

    static InterceptFit read(ByteReader in) {
        return new InterceptFit(Family.valueOf(in.text()), in.f64());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).text(family.name()).f64(intercept);
    }

    @Override
    public Accumulator<Totals> start(ViewedColumns columns) {
        return new Accumulator<>() {
            private double deviance;
            private double means;
            private double variances;

            @Override
            public void add(ViewedRow row) {
                double mean = family.mean(intercept + row.offset());
                deviance += row.weight() * family.deviance(row.target(), intercept + row.offset());
                means += row.weight() * mean;
                variances += row.weight() * family.variance(mean);
            }

            @Override
            public Totals result() {
                return new Totals(deviance, means, variances);
            }
        };
    }

    @Override
    public Totals merge(Totals first, Totals second) {
        return new Totals(
                first.deviance + second.deviance, first.means + second.means, first.variances + second.variances);
    }

    @Override
    public void writeResult(ByteWriter out, Totals totals) {
        out.f64(totals.deviance).f64(totals.means).f64(totals.variances);
    }

    @Override
    public Totals readResult(ByteReader in) {
        return new Totals(in.f64(), in.f64(), in.f64());
    }
}
