package io.lensq.internal.solve.plan;

/** How much of the matrix a solve read. */
public enum Read {
    ALL("all"),
    ROWS("rows"),
    ROWS_AND_COLUMNS("rows+columns");

    private final String word;

    Read(String word) {
        this.word = word;
    }

    /** The descriptor's word. */
    @Override
    public String toString() {
        return word;
    }
}
