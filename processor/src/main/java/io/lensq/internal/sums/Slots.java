package io.lensq.internal.sums;

import io.lensq.common.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the real variables of some sums: the constant 1, the two parts of the target, and each part of a column that
 * has an entry. The number of a column that has gone is used again.
 */
public final class Slots {
    public static final int NONE = -1;
    public static final int CONSTANT = 0;
    public static final int TARGET = 1;
    public static final int IMAGINARY_TARGET = 2;
    static final int FIRST_COLUMN = 3;

    /** Dense rows number their columns from 0, and an array finds those faster than a map. */
    private static final int LOW_NUMBERS = 1024;

    /** The real or the imaginary part of a column. */
    record Part(Label column, boolean imaginary) {}

    private final List<@Nullable Part> parts = new ArrayList<>(Collections.nCopies(FIRST_COLUMN, null));
    private final Map<Label, Integer> real = new HashMap<>();
    private final Map<Label, Integer> imaginary = new HashMap<>();
    private final int[] low = new int[LOW_NUMBERS];
    private final Deque<Integer> free = new ArrayDeque<>();

    /** One more than the highest slot. */
    int size() {
        return parts.size();
    }

    /** The columns, with a complex one counted twice. */
    public int columnCount() {
        return real.size() + imaginary.size();
    }

    public boolean hasImaginaryColumn() {
        return !imaginary.isEmpty();
    }

    /** In label order. */
    public List<Label> columns() {
        return Stream.concat(real.keySet().stream(), imaginary.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public int find(Label column, boolean imaginaryPart) {
        return (imaginaryPart ? imaginary : real).getOrDefault(column, NONE);
    }

    /** Null for a slot that holds no column. */
    @Nullable
    Part partOf(int slot) {
        return parts.get(slot);
    }

    int findOrAdd(Label column, boolean imaginaryPart) {
        boolean isLow = isLow(column, imaginaryPart);
        if (isLow && low[(int) column.number()] != 0) {
            return low[(int) column.number()];
        }
        int slot = find(column, imaginaryPart);
        if (slot != NONE) {
            return slot;
        }
        if (columnCount() == Sums.MAX_COLUMNS) {
            throw new TooManyColumnsException();
        }
        if (free.isEmpty()) {
            free.add(parts.size());
            parts.add(null);
        }
        slot = free.remove();
        parts.set(slot, new Part(column, imaginaryPart));
        (imaginaryPart ? imaginary : real).put(column, slot);
        if (isLow) {
            low[(int) column.number()] = slot;
        }
        return slot;
    }

    void release(int slot) {
        Part part = parts.set(slot, null);
        if (part != null) {
            (part.imaginary ? imaginary : real).remove(part.column);
            if (isLow(part.column, part.imaginary)) {
                low[(int) part.column.number()] = 0;
            }
            free.add(slot);
        }
    }

    private static boolean isLow(Label column, boolean imaginaryPart) {
        return !imaginaryPart && column.isNumber() && column.number() < LOW_NUMBERS;
    }
}
