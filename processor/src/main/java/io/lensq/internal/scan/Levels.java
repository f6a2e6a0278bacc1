package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.view.RowView;
import it.unimi.dsi.fastutil.doubles.Double2IntFunction;
import it.unimi.dsi.fastutil.doubles.Double2IntMap;
import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Numbers the levels of one field on one shard. Each is labelled {@code field=value}, however the rows spell it. */
public final class Levels {
    /** The level of the rows that have no column of the field. */
    static final int ABSENT = 0;

    private static final int OF_OTHER_FIELD = -1;
    private static final int BY_VALUE = -2;

    private final String field;
    private final Numbering levels = new Numbering();
    private final IntArrayList ofColumn = new IntArrayList();
    private final Double2IntMap ofValue = new Double2IntOpenHashMap();

    Levels(String field) {
        this.field = field;
        levels.findOrAdd(absent(field));
    }

    /** The label of the rows that have no column of a field. */
    public static Label absent(String field) {
        return Label.of(field + "=");
    }

    public String field() {
        return field;
    }

    public int size() {
        return levels.size();
    }

    public Label label(int level) {
        return levels.labels().get(level);
    }

    /** 64 bits that stand for a level on every shard. */
    public long hash(int level) {
        return RowBlock.hashOf(label(level));
    }

    /** Takes the next stored column, and returns whether it is of this field. */
    boolean addColumn(Label column, RowView view) {
        boolean own = view.isLevelOf(field, column);
        ofColumn.add(!own ? OF_OTHER_FIELD : column.toString().equals(field) ? BY_VALUE : levels.findOrAdd(column));
        return own;
    }

    /** The level of a column that stands for one; else negative. */
    int ofIndicator(int column) {
        return ofColumn.getInt(column);
    }

    /** The level that an entry puts its row in; negative if the column is of another field. */
    int of(int column, double value) {
        int level = ofColumn.getInt(column);
        return level == BY_VALUE ? ofValue.computeIfAbsent(value, (Double2IntFunction) this::named) : level;
    }

    private int named(double value) {
        return levels.findOrAdd(
                Label.of(field + "=" + (value == (long) value ? Long.toString((long) value) : Double.toString(value))));
    }
}
