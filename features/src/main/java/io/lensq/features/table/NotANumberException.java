package io.lensq.features.table;

/** A word in a column of numbers. The ways out depend on the column's part. */
public final class NotANumberException extends BadCellException {
    private static final long serialVersionUID = 1;

    NotANumberException(String problem) {
        super(problem);
    }

    /** The further remedy is the end of a sentence, or nothing. */
    NotANumberException withRemedy(String further) {
        return new NotANumberException(getMessage() + ". Fix the cell, or pass --na if it marks a gap" + further + ".");
    }
}
