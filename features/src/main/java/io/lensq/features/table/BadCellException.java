package io.lensq.features.table;

import java.util.Objects;

/** A cell that cannot be read. Whoever catches it knows the place. */
public sealed class BadCellException extends RuntimeException permits NotANumberException {
    private static final long serialVersionUID = 1;

    BadCellException(String problem) {
        super(problem, null, false, false);
    }

    public String problem() {
        return Objects.requireNonNull(getMessage());
    }
}
