package io.lensq.features.formula.syntax;

import io.lensq.common.Text;

/** A formula or a filter that cannot be used. The message names the place, the cause and the remedy. */
public final class FormulaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FormulaException(String message) {
        super(Text.safe(message));
    }

    /** A user's text, short enough for a message. */
    public static String quote(String text) {
        return '"' + Text.shortened(text, 60) + '"';
    }
}
