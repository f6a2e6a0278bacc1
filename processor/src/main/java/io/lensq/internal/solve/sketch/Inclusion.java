package io.lensq.internal.solve.sketch;

/**
 * How a row or a column came into a sketch.
 *
 * @param chance π, the probability that it would
 * @param mass how many of its kind it stands for; the sketch scales it by the root of this
 */
public record Inclusion(double chance, double mass) {
    public static final Inclusion CERTAIN = new Inclusion(1, 1);

    /** Counted once, however often it was drawn. Nothing is lost on an item that is sure to come up. */
    static Inclusion distinct(double probability, int draws) {
        double chance = atLeastOnce(probability, draws);
        return new Inclusion(chance, 1 / chance);
    }

    /** Counted as often as it was drawn, as in Algorithm 1. One scaled copy has the same effect as several. */
    static Inclusion repeated(double probability, int draws, int times) {
        return new Inclusion(atLeastOnce(probability, draws), times / (draws * probability));
    }

    /** For an item that either of two independent rounds may draw, and that counts once. */
    Inclusion or(Inclusion other) {
        double either = chance + other.chance - chance * other.chance;
        return new Inclusion(either, 1 / either);
    }

    /** After a second draw, which keeps it with the given probability. */
    Inclusion thinned(double share) {
        return new Inclusion(chance * share, mass / share);
    }

    public boolean isNearlyCertain() {
        return chance > 0.999;
    }

    private static double atLeastOnce(double probability, int draws) {
        return -Math.expm1(draws * Math.log1p(-Math.min(1, probability)));
    }
}
