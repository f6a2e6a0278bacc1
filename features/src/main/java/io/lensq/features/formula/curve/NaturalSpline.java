package io.lensq.features.formula.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * R's {@code ns}. It learns its knots, and stores them in order, with the boundary knots first and last.
 *
 * @param knots the inner knots in order, or none to put them at quantiles
 * @param boundary the two boundary knots in order, or none to put them at the ends of the data
 */
public record NaturalSpline(int width, List<Double> knots, List<Double> boundary) implements Curve {
    @Override
    public List<Double> learn(ValueSample values) {
        double low = boundary.isEmpty() ? values.least() : boundary.get(0);
        double high = boundary.isEmpty() ? values.greatest() : boundary.get(1);
        if (!(low < high)) {
            throw new IllegalArgumentException("its values have no range. Give two different Boundary.knots.");
        }
        List<Double> all = new ArrayList<>(knots.isEmpty() && width > 1 ? quantiles(values, low, high) : knots);
        if (all.stream().anyMatch(knot -> knot <= low || knot >= high)) {
            throw new IllegalArgumentException("its knots must lie between " + low + " and " + high
                    + ". Move them, or give wider Boundary.knots.");
        }
        all.add(0, low);
        all.add(high);
        return List.copyOf(all);
    }

    private List<Double> quantiles(ValueSample values, double low, double high) {
        double[] xs = Arrays.stream(values.sorted())
                .filter(x -> x >= low && x <= high)
                .toArray();
        List<Double> quantiles = new ArrayList<>();
        for (int i = 1; i < width && xs.length > 0; i++) {
            double place = (xs.length - 1.0) * i / width;
            int below = (int) place;
            quantiles.add(xs[below] + (place - below) * (xs[Math.min(below + 1, xs.length - 1)] - xs[below]));
        }
        // Many equal values can put a quantile on the boundary. R moves it an eighth of the way to the next knot.
        for (double end : new double[] {low, high}) {
            double next = quantiles.stream()
                    .filter(knot -> knot != end)
                    .reduce((first, later) -> end == low ? first : later)
                    .orElseThrow(
                            () -> new IllegalArgumentException(
                                    "too few of its values lie inside its boundary to place the knots. Give them, as knots = c(...)."));
            quantiles.replaceAll(knot -> knot == end ? end + (next - end) / 8 : knot);
        }
        return quantiles;
    }

    @Override
    public Basis basis(List<Double> learnt) {
        return new SplineBasis(learnt);
    }
}
