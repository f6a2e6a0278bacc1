package io.lensq.internal.solve.design;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.sketch.Sketch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a sketch and its target, each with its moments, from one pass over the entries. */
final class Columns {
    /** Dense rows are numbered from 0, and an array finds those columns faster than a map. */
    private static final int LOW_NUMBERS = 1 << 12;

    private final @Nullable Column[] low = new Column[LOW_NUMBERS];
    private final Map<Label, Column> others = new HashMap<>();
    private final List<Column> all = new ArrayList<>();
    private final Moments target;
    private double mass;
    private boolean real = true;

    /** One column. {@link Scaling} gives it its position. */
    static final class Column {
        static final int LEFT_OUT = -1;

        final Label label;
        final Moments moments;
        int position = LEFT_OUT;

        private Column(Label label, Moments moments) {
            this.moments = moments;
            this.label = label;
        }
    }

    Columns(Sketch sketch) {
        target = new Moments();
        for (int i = 0; i < sketch.rows().size(); i++) {
            add(sketch.rows().get(i), sketch.mass(i));
        }
        all.sort(Comparator.comparing(column -> column.label));
        all.forEach(column -> column.moments.complete(sketch.rows().size(), mass));
    }

    Columns(ReducedRows reduced) {
        for (int j = 0; j < reduced.columns().size(); j++) {
            Column column =
                    new Column(reduced.columns().get(j), reduced.moments().get(j));
            all.add(column);
            long number = column.label.number();
            if (number >= 0 && number < LOW_NUMBERS) {
                low[(int) number] = column;
            } else {
                others.put(column.label, column);
            }
        }
        target = reduced.target();
        mass = reduced.mass();
        real = reduced.width() == 1;
    }

    private void add(Row row, double weight) {
        SparseVector entries = row.entries();
        for (int k = 0; k < entries.size(); k++) {
            get(entries.label(k)).moments.add(entries.re(k), entries.im(k), weight);
            real &= entries.im(k) == 0;
        }
        Scalar value = row.target();
        target.add(value.re(), value.im(), weight);
        real &= value.isReal();
        mass += weight;
    }

    Column get(Label label) {
        long number = label.number();
        if (number < 0 || number >= LOW_NUMBERS) {
            Column column = others.get(label);
            return column != null ? column : others.computeIfAbsent(label, this::create);
        }
        Column column = low[(int) number];
        if (column == null) {
            column = create(label);
            low[(int) number] = column;
        }
        return column;
    }

    private Column create(Label label) {
        Column column = new Column(label, new Moments());
        all.add(column);
        return column;
    }

    /** In label order. */
    List<Column> all() {
        return all;
    }

    Moments target() {
        return target;
    }

    /** The number of the model's rows that the sketch stands for. */
    double mass() {
        return mass;
    }

    /** The real numbers that one value takes: 1, or 2 in a complex system. */
    int width() {
        return real ? 1 : 2;
    }
}
