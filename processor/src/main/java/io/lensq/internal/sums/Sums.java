package io.lensq.internal.sums;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.DoubleDoubles;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Σ w·zzᵀ over some rows, where z holds the constant 1, a row's entries and its target. That is all that least squares
 * needs of the rows, and a correction changes it by one subtraction and one addition.
 *
 * <p>Sums square the condition number, so they are kept in double-doubles. What is subtracted leaves its rounding
 * behind. Each slot therefore counts its entries, so that a column that has gone is exactly 0, and sums the squares that
 * it has lost, which bound that rounding. Not thread-safe.
 */
public final class Sums {
    /** The sums of so many columns take 32 MB, and a solve from them some ten seconds. */
    public static final int MAX_COLUMNS = 2000;

    /** A product through BLAS costs about this share of one in double-doubles. */
    private static final int BLAS_ADVANTAGE = 16;

    final Slots slots = new Slots();
    final Triangle triangle = new Triangle();
    long[] counts = new long[0];
    double[] removed = new double[0];
    long operations;

    private final Terms terms = new Terms();
    private final IntegerProducts addedIntegers = new IntegerProducts(1);
    private final IntegerProducts removedIntegers = new IntegerProducts(-1);
    private long work;

    public Sums() {
        grow();
    }

    /**
     * Replaces a row. Null stands for one that takes no part.
     *
     * @throws TooManyColumnsException if there would be more than {@link #MAX_COLUMNS}
     */
    public void change(@Nullable Row before, @Nullable Row after) {
        if (before != null && after != null && before.weight() == after.weight()) {
            correct(before, after);
            return;
        }
        if (before != null) {
            addRow(before, -before.weight());
        }
        if (after != null) {
            addRow(after, after.weight());
        }
    }

    private void addRow(Row row, double weight) {
        terms.size = 0;
        terms.add(Slots.CONSTANT, 1);
        for (int k = 0; k < row.entries().size(); k++) {
            terms.addEntry(row.entries(), k, slots);
        }
        grow();
        int multiplied = 0;
        if (Math.abs(weight) == 1 && IntegerProducts.suits(terms, slots.size())) {
            (weight > 0 ? addedIntegers : removedIntegers).add(terms, triangle);
            multiplied = terms.size;
            work += (long) slots.size() * slots.size() / (2 * BLAS_ADVANTAGE);
        }
        terms.addTarget(row.target());
        multiply(multiplied, weight);
        count(0, weight);
    }

    /** Touches only the products of the values that changed, so one new entry in a row of k costs k and not k². */
    private void correct(Row before, Row after) {
        SparseVector old = before.entries();
        SparseVector now = after.entries();
        BitSet keptOfOld = new BitSet(old.size());
        BitSet keptOfNow = new BitSet(now.size());
        terms.size = 0;
        terms.add(Slots.CONSTANT, 1);
        for (int i = 0, j = 0; i < old.size() && j < now.size(); ) {
            int order = old.label(i).compareTo(now.label(j));
            if (order == 0 && old.re(i) == now.re(j) && old.im(i) == now.im(j)) {
                terms.addEntry(old, i, slots);
                keptOfOld.set(i);
                keptOfNow.set(j);
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        if (2 * keptOfOld.cardinality() < old.size()) {
            // Whole rows have faster ways to be multiplied.
            addRow(before, -before.weight());
            addRow(after, after.weight());
            return;
        }
        boolean sameTarget = before.target().equals(after.target());
        if (sameTarget) {
            terms.addTarget(before.target());
        }
        int kept = terms.size;
        addRest(old, keptOfOld, sameTarget ? Scalar.ZERO : before.target(), -before.weight());
        terms.size = kept;
        addRest(now, keptOfNow, sameTarget ? Scalar.ZERO : after.target(), after.weight());
    }

    private void addRest(SparseVector entries, BitSet kept, Scalar target, double weight) {
        int first = terms.size;
        for (int k = kept.nextClearBit(0); k < entries.size(); k = kept.nextClearBit(k + 1)) {
            terms.addEntry(entries, k, slots);
        }
        terms.addTarget(target);
        grow();
        multiply(first, weight);
        count(first, weight);
    }

    private void multiply(int first, double weight) {
        triangle.addProducts(terms, first, weight);
        work += (long) (terms.size - first) * (terms.size + first + 1) / 2;
        operations++;
    }

    private void count(int first, double weight) {
        for (int a = first; a < terms.size; a++) {
            int slot = terms.slots[a];
            if (weight > 0) {
                counts[slot]++;
            } else if (--counts[slot] > 0) {
                removed[slot] -= weight * terms.values[a] * terms.values[a];
            } else {
                flush();
                triangle.clear(slot);
                removed[slot] = 0;
                slots.release(slot);
            }
        }
    }

    /** Adds the sums of other rows. Throws {@link TooManyColumnsException} as {@link #change} does. */
    public void add(Sums other) {
        add(other, column -> true);
    }

    /** The sums of some of the columns. */
    public Sums select(Predicate<Label> wanted) {
        Sums selected = new Sums();
        selected.add(this, wanted);
        return selected;
    }

    /** A copy, with a column taken from the target. */
    public Sums withOffset(Label column) {
        Sums shifted = select(any -> true);
        shifted.subtract(shifted.slots.find(column, false), Slots.TARGET);
        shifted.subtract(shifted.slots.find(column, true), Slots.IMAGINARY_TARGET);
        return shifted;
    }

    private void subtract(int slot, int target) {
        if (slot == Slots.NONE) {
            return;
        }
        DD twiceLessOwn = get(slot, target).multiply(2).subtract(get(slot, slot));
        removed[target] += get(target, target).hi() + get(slot, slot).hi() + removed[slot];
        counts[target] = Math.max(counts[target], counts[slot]);
        for (int other : slotsInUse()) {
            DD lost = other == target ? twiceLessOwn : get(slot, other);
            triangle.add(target, other, -lost.hi(), -lost.lo());
        }
    }

    /** Says that a column's sum of squares is uncertain by so much more, for a reason that lies in its values. */
    public void addRounding(Label column, double rounding) {
        removed[slots.find(column, false)] +=
                rounding / (DoubleDoubles.PRECISION * Math.sqrt((double) (operations + slots.size())));
    }

    /** Σ w·(fitted − share·target)² of real rows. */
    public double squares(LinearPredictor fitted, double shareOfTarget) {
        SparseVector x = fitted.x();
        Terms used = new Terms();
        used.add(Slots.CONSTANT, fitted.intercept());
        used.add(Slots.TARGET, -shareOfTarget);
        IntStream.range(0, x.size())
                .filter(j -> x.re(j) != 0)
                .forEach(j -> used.add(slots.find(x.label(j), false), x.re(j)));
        DD sum = DD.ZERO;
        for (int a = 0; a < used.size; a++) {
            DD row = DD.ZERO;
            for (int b = 0; b < used.size; b++) {
                row = row.add(get(used.slots[a], used.slots[b]).multiply(used.values[b]));
            }
            sum = sum.add(row.multiply(used.values[a]));
        }
        return Math.max(0, sum.doubleValue());
    }

    /** The rows' weights in all. */
    public double mass() {
        return get(Slots.CONSTANT, Slots.CONSTANT).doubleValue();
    }

    /** The weighted mean of a slot. */
    public double mean(int slot) {
        return get(Slots.CONSTANT, slot)
                .divide(get(Slots.CONSTANT, Slots.CONSTANT))
                .doubleValue();
    }

    /** The weighted sum of the products of two slots, each less its mean. */
    public double centred(int i, int j) {
        DD mean = get(Slots.CONSTANT, i).divide(get(Slots.CONSTANT, Slots.CONSTANT));
        return get(i, j).subtract(mean.multiply(get(Slots.CONSTANT, j))).doubleValue();
    }

    private void add(Sums other, Predicate<Label> wanted) {
        other.flush();
        int[] theirs = Arrays.stream(other.slotsInUse())
                .filter(slot -> {
                    Slots.Part part = other.slots.partOf(slot);
                    return part == null || wanted.test(part.column());
                })
                .toArray();
        int[] ours = Arrays.stream(theirs)
                .map(slot -> {
                    Slots.Part part = other.slots.partOf(slot);
                    return part == null ? slot : slots.findOrAdd(part.column(), part.imaginary());
                })
                .toArray();
        grow();
        for (int a = 0; a < theirs.length; a++) {
            counts[ours[a]] += other.counts[theirs[a]];
            removed[ours[a]] += other.removed[theirs[a]];
            for (int b = 0; b <= a; b++) {
                triangle.add(
                        ours[a],
                        ours[b],
                        other.triangle.high(theirs[a], theirs[b]),
                        other.triangle.low(theirs[a], theirs[b]));
            }
        }
        operations += other.operations;
    }

    public Slots slots() {
        return slots;
    }

    public long rowCount() {
        return counts[Slots.CONSTANT];
    }

    /** The rows that have a value other than 0 in a slot. */
    public long count(int slot) {
        return slot == Slots.NONE ? 0 : counts[slot];
    }

    /** The weighted sum of the products of two slots; 0 if either is {@link Slots#NONE}. */
    public DD get(int i, int j) {
        flush();
        return i == Slots.NONE || j == Slots.NONE ? DD.ZERO : DD.ofSum(triangle.high(i, j), triangle.low(i, j));
    }

    /**
     * The rounding that a slot's sum of squares may hold. That of two slots' products is the geometric mean of theirs.
     * Each operation rounds by at most the precision, times all that the sum has ever held, and independent errors grow
     * with the root of their number (Higham, Accuracy and Stability of Numerical Algorithms, 2.8).
     */
    public double rounding(int slot) {
        if (slot == Slots.NONE) {
            return 0;
        }
        double ever = Math.abs(get(slot, slot).hi()) + removed[slot];
        return DoubleDoubles.PRECISION * Math.sqrt((double) (operations + slots.size())) * ever;
    }

    /** Whether some slot has lost more than so many times the squares that it still holds. */
    public boolean hasLostMoreThan(double times) {
        flush();
        return IntStream.range(0, slots.size())
                .anyMatch(slot -> removed[slot] > 0 && !(removed[slot] <= times * triangle.high(slot, slot)));
    }

    /** The products that this object has computed: a measure of the time that it would take to do them again. */
    public long work() {
        return work;
    }

    /** About the heap that it takes. */
    public long bytes() {
        return 5000L
                + (long) slots.size() * (Double.BYTES * slots.size() + 200)
                + addedIntegers.bytes()
                + removedIntegers.bytes();
    }

    int[] slotsInUse() {
        return IntStream.range(0, slots.size())
                .filter(slot -> slot < Slots.FIRST_COLUMN || counts[slot] > 0)
                .toArray();
    }

    void flush() {
        addedIntegers.flush(triangle);
        removedIntegers.flush(triangle);
    }

    void grow() {
        triangle.growTo(slots.size());
        if (slots.size() > counts.length) {
            counts = Arrays.copyOf(counts, 2 * slots.size());
            removed = Arrays.copyOf(removed, 2 * slots.size());
        }
    }
}
