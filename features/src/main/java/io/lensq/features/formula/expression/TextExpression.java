package io.lensq.features.formula.expression;

import org.jspecify.annotations.Nullable;

/** A text of each record. Null is R's NA. */
@FunctionalInterface
public interface TextExpression {
    @Nullable
    String of(Cells cells);
}
