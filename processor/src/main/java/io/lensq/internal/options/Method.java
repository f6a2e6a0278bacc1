package io.lensq.internal.options;

import java.util.Locale;

/** How a solve turns its sample into a solution. */
public enum Method {
    /** Solves the sampled system. */
    FIT,
    /** Algorithm 1 of Gilyén, Lloyd and Tang, as published. */
    PAPER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
