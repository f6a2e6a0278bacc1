package io.lensq.features.formula;

import java.util.List;

/** What a formula or a filter needs of a record's fields. */
public interface ExpressionFields {
    /** In the order by which their cells are asked for. */
    List<String> fields();

    /** Those in which a gap may stand for 0: not the target's, and none that {@code is.na} asks about. */
    List<String> zeroableFields();

    /** Those that are only ever categories, whatever they hold. */
    List<String> categoryFields();
}
