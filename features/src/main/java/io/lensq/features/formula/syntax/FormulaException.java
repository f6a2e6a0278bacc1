package io.lensq.features.formula.syntax;

import io.lensq.features.input.BadInputException;

/** A formula or a filter that cannot be used. The message names the place, the cause and the remedy. */
public final class FormulaException extends BadInputException {
    private static final long serialVersionUID = 1;

    public FormulaException(String message) {
        super(message);
    }
}
