package io.lensq.internal.options;

import java.util.Locale;

/** What the standard errors assume. */
public enum ErrorKind {
    /** Independent rows, whose variances the family and the weights give. */
    CLASSICAL,
    /** Independent rows of any variance. */
    ROBUST,
    /** Independent clusters of rows. */
    CLUSTERED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
