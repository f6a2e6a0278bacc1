package io.lensq.internal.solve.coefficients;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.design.Moments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of conjugated rows, evaluated a column at a time: the "queries to x̃" of Algorithm 1.
 *
 * @param centred the weights sum to 0, so a column's offset adds nothing
 * @param standardized each entry of the sum is divided by its column's variance among the rows
 */
public record RowCombination(List<Term> terms, boolean centred, boolean standardized) {
    /** The entries asked for in one round trip. */
    static final int BATCH_ENTRIES = 1 << 20;

    /** Their sums take about 150 MB. */
    private static final int MAX_COLUMNS_IN_ONE_PASS = 1_200_000;

    /** One row's part. Its mass is the number of the model's rows that it stands for. */
    public record Term(Label row, Scalar weight, double mass, double length, long entryCount) {
        /** The length of the weighted row. */
        double reach() {
            return weight.abs() * length;
        }
    }

    List<Label> rows() {
        return terms.stream().map(Term::row).toList();
    }

    long entryCount() {
        return terms.stream().mapToLong(Term::entryCount).sum();
    }

    /** The sums at those of the given columns where some row has an entry. */
    Map<Label, Sum> at(PinnedRows pinned, List<Label> columns) {
        Map<Label, Sum> sums = new HashMap<>();
        addAt(terms, pinned, columns, sums);
        complete(sums);
        return sums;
    }

    /** Adds some of the terms to the sums at the given columns. Once all have been added, {@link #complete} them. */
    void addAt(List<Term> some, PinnedRows pinned, List<Label> columns, Map<Label, Sum> sums) {
        List<Label> rows = some.stream().map(Term::row).toList();
        for (List<Label> batch : batches(columns.stream().distinct().toList(), some.size())) {
            add(some, pinned.fetch(rows, batch), sums);
        }
    }

    /** The sum at the first columns after one, or from the first if that is null; none at the end. */
    SparseVector after(PinnedRows pinned, @Nullable Label after) {
        int limit = Math.max(1, BATCH_ENTRIES / Math.max(1, terms.size()));
        List<SparseVector> rows = pinned.readAfter(rows(), after, limit);
        // A row that was cut may have more entries beyond its last here, so the sums are whole only up to that.
        Optional<Label> end = rows.stream()
                .filter(row -> row.size() == limit)
                .map(row -> row.label(limit - 1))
                .min(Comparator.naturalOrder());
        Map<Label, Sum> sums = new HashMap<>();
        add(terms, rows, sums);
        end.ifPresent(last -> sums.keySet().removeIf(column -> column.compareTo(last) > 0));
        complete(sums);
        return SparseVector.of(sums.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, sum -> sum.getValue().value())));
    }

    /** The sums at all columns, from one pass over the rows; empty if the columns are too many to hold. */
    Optional<Map<Label, Sum>> everywhere(PinnedRows pinned) {
        long longest = terms.stream().mapToLong(Term::entryCount).max().orElse(0);
        if (longest > MAX_COLUMNS_IN_ONE_PASS) {
            return Optional.empty();
        }
        Map<Label, Sum> sums = new HashMap<>();
        for (List<Term> batch : batches(terms, longest)) {
            add(batch, pinned.read(batch.stream().map(Term::row).toList()), sums);
            if (sums.size() > MAX_COLUMNS_IN_ONE_PASS) {
                return Optional.empty();
            }
        }
        complete(sums);
        return Optional.of(sums);
    }

    /** Cuts a list into parts of one round trip each. */
    public static <T> List<List<T>> batches(List<T> items, long entriesEach) {
        int size = (int) Math.max(1, BATCH_ENTRIES / Math.max(1, entriesEach));
        List<List<T>> batches = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            batches.add(items.subList(from, Math.min(items.size(), from + size)));
        }
        return batches;
    }

    private void add(List<Term> batch, List<SparseVector> rows, Map<Label, Sum> sums) {
        for (int i = 0; i < batch.size(); i++) {
            Term term = batch.get(i);
            SparseVector row = rows.get(i);
            for (int k = 0; k < row.size(); k++) {
                sums.computeIfAbsent(row.label(k), column -> new Sum(centred || standardized))
                        .add(term, row.re(k), row.im(k));
            }
        }
    }

    void complete(Map<Label, Sum> sums) {
        double mass = terms.stream().mapToDouble(Term::mass).sum();
        sums.values().forEach(sum -> sum.complete(this, mass));
    }

    /** The combination at one column. */
    static final class Sum {
        private final @Nullable Moments moments;
        private double re;
        private double im;
        private double proposal;

        private Sum(boolean withMoments) {
            moments = withMoments ? new Moments() : null;
        }

        private void add(Term term, double entryRe, double entryIm) {
            Scalar weight = term.weight();
            re += weight.re() * entryRe + weight.im() * entryIm;
            im += weight.im() * entryRe - weight.re() * entryIm;
            if (term.length() > 0) {
                proposal += term.reach() * ((entryRe * entryRe + entryIm * entryIm) / (term.length() * term.length()));
            }
            if (moments != null) {
                moments.add(entryRe, entryIm, term.mass());
            }
        }

        private void complete(RowCombination combination, double mass) {
            if (moments == null) {
                return;
            }
            moments.complete(combination.terms.size(), mass);
            if (combination.centred && moments.isConstant()) {
                re = 0;
                im = 0;
            } else if (combination.standardized) {
                double unit = moments.standardUnit();
                re = re / unit / unit;
                im = im / unit / unit;
            }
        }

        Scalar value() {
            return Double.isFinite(re) && Double.isFinite(im) ? new Scalar(re, im) : Scalar.ZERO;
        }

        /** Σ reach · |entry|² / length² over the rows: the chance of proposing this column, times the total reach. */
        double proposal() {
            return proposal;
        }
    }
}
