package io.lensq.client;

import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers entries and a target for one row; {@link #set}, {@link #add}, {@link #replace} or {@link #delete} then makes
 * the update. Throws {@link IllegalArgumentException} for a negative label, a value that is not finite or a column given
 * twice.
 */
public final class UpdateBuilder {
    private final String model;
    private final @Nullable Object row;
    // Entries stay a run, the compact form, for as long as their columns count upwards.
    private final List<Object> run = new ArrayList<>();
    private long from;
    private final Map<String, Object> named = new LinkedHashMap<>();
    private @Nullable Object target;
    private @Nullable Double weight;

    UpdateBuilder(String model, @Nullable Object row) {
        this.model = Objects.requireNonNull(model, "model");
        this.row = row;
    }

    public UpdateBuilder value(String column, double value) {
        return put(column, finite(value));
    }

    public UpdateBuilder value(String column, Complex value) {
        return put(column, finite(value));
    }

    public UpdateBuilder value(long column, double value) {
        return put(column, finite(value));
    }

    public UpdateBuilder value(long column, Complex value) {
        return put(column, finite(value));
    }

    public UpdateBuilder values(Map<String, ? extends Number> byColumn) {
        byColumn.forEach((column, value) -> value(column, value.doubleValue()));
        return this;
    }

    /** Values for the columns from 0 on. */
    public UpdateBuilder values(double[] values) {
        return values(0, values);
    }

    /** Values for the columns from {@code firstColumn} on. */
    public UpdateBuilder values(long firstColumn, double[] values) {
        for (int i = 0; i < values.length; i++) {
            value(firstColumn + i, values[i]);
        }
        return this;
    }

    public UpdateBuilder target(double value) {
        target = finite(value);
        return this;
    }

    public UpdateBuilder target(Complex value) {
        target = finite(value);
        return this;
    }

    /** How many times the row's squared residual counts, from 0 up. Every op overwrites it, {@link #add} too. */
    public UpdateBuilder weight(double value) {
        if (finite(value) < 0) {
            throw new IllegalArgumentException("a weight must be 0 or more, not " + value);
        }
        weight = value;
        return this;
    }

    /** Overwrites the given entries and target; the rest of the row stays. */
    public Update set() {
        return build(Op.SET);
    }

    /** Adds to the given entries and target. */
    public Update add() {
        return build(Op.ADD);
    }

    /** Makes the given entries the row's only ones. The target stays unless one is given. */
    public Update replace() {
        return build(Op.REPLACE);
    }

    /** Removes the row. Throws {@link IllegalStateException} for an observation, or if anything was given. */
    public Update delete() {
        if (row == null || target != null || weight != null || !run.isEmpty() || !named.isEmpty()) {
            throw new IllegalStateException("delete takes a labelled row, and no values, target or weight");
        }
        return build(Op.DELETE);
    }

    private Update build(Op op) {
        Object values = null;
        if (!run.isEmpty()) {
            values = new ArrayList<>(run);
        } else if (!named.isEmpty() || op == Op.REPLACE) {
            values = new LinkedHashMap<>(named);
        }
        return new Update(model, row, op, null, null, values, run.isEmpty() || from == 0 ? null : from, target, weight);
    }

    private UpdateBuilder put(long column, Object value) {
        number(column);
        if (run.isEmpty()) {
            from = column;
        }
        if (!named.isEmpty() || column != from + run.size()) {
            return put(Long.toString(column), value);
        }
        run.add(value);
        return this;
    }

    private UpdateBuilder put(String column, Object value) {
        for (int i = 0; i < run.size(); i++) {
            named.put(Long.toString(from + i), run.get(i));
        }
        run.clear();
        if (named.putIfAbsent(Objects.requireNonNull(column, "column"), value) != null) {
            throw new IllegalArgumentException("the column " + column + " is given twice");
        }
        return this;
    }

    static long number(long label) {
        if (label < 0) {
            throw new IllegalArgumentException("the label " + label + " is negative; use 0 or more, or text");
        }
        return label;
    }

    static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a value must be finite, not " + value);
        }
        return value;
    }

    static Complex finite(Complex value) {
        return new Complex(finite(value.getRe()), finite(value.getIm()));
    }
}
