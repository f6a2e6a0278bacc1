package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.ViewedRow;

/** How well some fitted values meet the targets, as sums under the rows' own weights. */
public final class FitTotals {
    private double mass;
    private double targets;
    private double squaredTargets;
    private double squaredErrors;
    private double deviance;
    private double devianceAtZero;

    /** That of the targets 0 and 1, which spares most rows a logarithm. */
    private final double[] usualAtZero = {Double.NaN, Double.NaN};

    void add(Family family, ViewedRow row, double eta, double mean) {
        double weight = row.weight();
        double target = row.target();
        mass += weight;
        targets += weight * target;
        squaredTargets += weight * target * target;
        squaredErrors += weight * (target - mean) * (target - mean);
        deviance += weight * family.deviance(target, eta);
        devianceAtZero += weight * atZero(family, target);
    }

    private double atZero(Family family, double target) {
        if (target != 0 && target != 1) {
            return family.deviance(target, 0);
        }
        if (Double.isNaN(usualAtZero[(int) target])) {
            usualAtZero[(int) target] = family.deviance(target, 0);
        }
        return usualAtZero[(int) target];
    }

    /** Changes this one. */
    FitTotals plus(FitTotals other) {
        mass += other.mass;
        targets += other.targets;
        squaredTargets += other.squaredTargets;
        squaredErrors += other.squaredErrors;
        deviance += other.deviance;
        devianceAtZero += other.devianceAtZero;
        return this;
    }

    public double mass() {
        return mass;
    }

    public double meanTarget() {
        return targets / mass;
    }

    public double deviance() {
        return deviance;
    }

    /** The deviance if every row had this η. Under a canonical link, its change with η is linear in the target. */
    public double devianceAt(Family family, double eta) {
        return Math.max(
                0, devianceAtZero + mass * (family.deviance(meanTarget(), eta) - family.deviance(meanTarget(), 0)));
    }

    /** ‖μ − b‖ / ‖b‖. */
    public double relativeResidual() {
        return squaredTargets == 0 ? 0 : Math.sqrt(squaredErrors / squaredTargets);
    }

    static FitTotals read(ByteReader in) {
        FitTotals totals = new FitTotals();
        totals.mass = in.f64();
        totals.targets = in.f64();
        totals.squaredTargets = in.f64();
        totals.squaredErrors = in.f64();
        totals.deviance = in.f64();
        totals.devianceAtZero = in.f64();
        return totals;
    }

    void write(ByteWriter out) {
        out.f64(mass)
                .f64(targets)
                .f64(squaredTargets)
                .f64(squaredErrors)
                .f64(deviance)
                .f64(devianceAtZero);
    }
}
