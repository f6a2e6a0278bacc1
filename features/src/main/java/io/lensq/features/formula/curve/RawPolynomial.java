package io.lensq.features.formula.curve;

import java.util.List;

/** The powers of x, as {@code poly(x, degree, raw = TRUE)}. */
public record RawPolynomial(int width) implements Curve {
    @Override
    public List<Double> learn(ValueSample values) {
        return List.of();
    }

    @Override
    public Basis basis(List<Double> learnt) {
        return (x, columns, start) -> {
            for (int power = 1; power <= width; power++) {
                columns[start + power - 1] = Math.pow(x, power);
            }
        };
    }
}
