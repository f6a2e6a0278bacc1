package io.lensq.internal.solve.result;

import org.jspecify.annotations.Nullable;

/**
 * How well a solution fits, and how sure its coefficients are.
 *
 * @param rSquared null if the target does not vary
 * @param degreesOfFreedom null unless the fit is plain least squares on all rows
 * @param whyNoInference a sentence's end, if {@code inference} is null
 */
public record FitStatistics(
        @Nullable Double rSquared,
        @Nullable Long degreesOfFreedom,
        @Nullable Inference inference,
        String whyNoInference) {
    public static FitStatistics withoutInference(@Nullable Double rSquared, String why) {
        return new FitStatistics(rSquared, null, null, why);
    }
}
