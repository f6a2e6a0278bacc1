package io.lensq.client.internal.predict;

import io.lensq.client.internal.schema.UserText;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the mean of a family's target follows from the linear predictor. */
public enum Link {
    IDENTITY,
    LOGIT,
    LOG;

    /**
     * A descriptor of an earlier release names no family, and is Gaussian.
     *
     * @throws IllegalStateException for a family of a later release
     */
    public static Link ofFamily(@Nullable String family) {
        return switch (Objects.requireNonNullElse(family, "gaussian")) {
            case "gaussian" -> IDENTITY;
            case "binomial" -> LOGIT;
            case "poisson" -> LOG;
            default ->
                throw new IllegalStateException("this release of lensq does not know the family "
                        + UserText.quote(String.valueOf(family)) + "; upgrade it");
        };
    }

    public double inverse(double linear) {
        return switch (this) {
            case IDENTITY -> linear;
            case LOGIT -> 1 / (1 + Math.exp(-linear));
            case LOG -> Math.exp(linear);
        };
    }
}
