package io.lensq.internal.solve.result;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How well a solution fits, and how sure its coefficients are.
 *
 * @param whyNoInference a sentence's end, if {@code inference} is null
 */
public record FitStatistics(
        Map<Statistic<?>, Object> values, @Nullable Inference inference, String whyNoInference) {
    public static FitStatistics withoutInference(@Nullable Double rSquared, String why) {
        return new FitStatistics(Map.of(), null, why).with(Statistic.R_SQUARED, rSquared);
    }

    /** Null, or a number that is not finite, takes the statistic away. */
    public <T> FitStatistics with(Statistic<T> statistic, @Nullable T value) {
        Map<Statistic<?>, Object> changed = new LinkedHashMap<>(values);
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            changed.remove(statistic);
        } else {
            changed.put(statistic, value);
        }
        return new FitStatistics(changed, inference, whyNoInference);
    }

    public FitStatistics with(Inference known) {
        return known.isFinite()
                ? new FitStatistics(values, known, "")
                : withoutInference("the standard errors are too large for a double.");
    }

    public FitStatistics withoutInference(String why) {
        return new FitStatistics(values, null, why);
    }

    public <T> Optional<T> find(Statistic<T> statistic) {
        return Optional.ofNullable(values.get(statistic)).map(statistic.type()::cast);
    }
}
