package io.lensq.features.formula.syntax;

/** @param value a name or a text without its quotes, a number's digits, or an operator in its usual spelling */
record Token(Kind kind, String value, Span span) {
    enum Kind {
        NUMBER,
        TEXT,
        NAME,
        NAME_IN_BACKTICKS,
        SYMBOL,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && value.equals(symbol);
    }
}
