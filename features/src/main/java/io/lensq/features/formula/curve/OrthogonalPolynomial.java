package io.lensq.features.formula.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The polynomials that are orthonormal over the data, as R's {@code poly}. With t = x - centre and p(0) = 1 / norm(0),
 *
 * <pre>norm(j) p(j) = (t - shift(j)) p(j-1) - norm(j-1) p(j-2)</pre>
 *
 * No power of x is ever formed, so a year or an epoch time keeps its digits. The numbers are found by Stieltjes's
 * procedure, and stored as centre, norm(0), shift(1), norm(1), shift(2) and so on.
 */
public record OrthogonalPolynomial(int width) implements Curve {
    @Override
    public List<Double> learn(ValueSample values) {
        double[] xs = values.sorted();
        long distinct = IntStream.range(0, xs.length)
                .filter(i -> i == 0 || xs[i] != xs[i - 1])
                .count();
        if (distinct <= width) {
            throw new IllegalArgumentException("it needs " + (width + 1) + " different values, and the data have "
                    + distinct + ". Lower the degree.");
        }
        double[] learnt = new double[2 * width + 2];
        learnt[0] = Arrays.stream(xs).average().orElseThrow();
        learnt[1] = Math.sqrt((double) values.count());
        double weight = (double) values.count() / xs.length;
        double[] p = new double[width];
        for (int degree = 1; degree <= width; degree++) {
            double shift = 0;
            for (double x : xs) {
                double last = evaluate(learnt, degree - 1, x, p, 0);
                shift += weight * (x - learnt[0]) * last * last;
            }
            learnt[2 * degree] = shift;
            learnt[2 * degree + 1] = 1;
            double squares = 0;
            for (double x : xs) {
                double unscaled = evaluate(learnt, degree, x, p, 0);
                squares += weight * unscaled * unscaled;
            }
            if (!(squares > 0 && Double.isFinite(squares))) {
                throw new IllegalArgumentException("its values are too large or too small to be squared. Scale them.");
            }
            learnt[2 * degree + 1] = Math.sqrt(squares);
        }
        return Arrays.stream(learnt).boxed().toList();
    }

    @Override
    public Basis basis(List<Double> learnt) {
        double[] numbers = learnt.stream().mapToDouble(Double::doubleValue).toArray();
        return (x, columns, start) -> evaluate(numbers, width, x, columns, start);
    }

    /** Writes p(1) to p(degree), and returns p(degree). */
    private static double evaluate(double[] learnt, int degree, double x, double[] columns, int start) {
        double t = x - learnt[0];
        double before = 0;
        double last = 1 / learnt[1];
        for (int j = 1; j <= degree; j++) {
            double next = ((t - learnt[2 * j]) * last - learnt[2 * j - 1] * before) / learnt[2 * j + 1];
            before = last;
            last = next;
            columns[start + j - 1] = next;
        }
        return last;
    }
}
