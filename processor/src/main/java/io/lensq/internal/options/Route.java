package io.lensq.internal.options;

import java.util.Locale;

/** How a model is solved. */
public enum Route {
    /** Only as an option: the first of the others that suits the model. */
    AUTO,
    /** Only in a descriptor: all the rows of a small model are read. */
    WHOLE,
    /** From the sums of products that the shards keep. */
    SUMS,
    /** By conjugate gradients, with a scan of the rows for each step. */
    PASSES,
    /** From a length-square sample. */
    SAMPLE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
