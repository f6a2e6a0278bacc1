package io.lensq.internal.solve.coefficients;

import static java.util.Objects.requireNonNull;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.solve.coefficients.RowCombination.Sum;
import io.lensq.internal.solve.coefficients.RowCombination.Term;
import io.lensq.internal.solve.sketch.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Length-square sampling from a combination of rows, by the paper's rejection sampling (Lemma 12) or, where that would
 * read more, by one pass over the rows. Both are exact, so a batch may begin with one and end with the other.
 *
 * <p>The lemma proposes from rows of equal length, uniformly. Here row i proposes in proportion to its reach
 * |wᵢ|·‖Aᵢ‖. With S the total reach and qⱼ the chance of proposing j, Cauchy–Schwarz gives |xⱼ|² ≤ S²qⱼ, and a draw
 * takes S²/‖x‖² trials, which is never more than the lemma's.
 *
 * <p>By the same inequality, rows not yet read can raise a trial's chance by no more than their share of S. So the rows
 * are read in stages, by falling reach, and most trials are rejected before half of their entries have been fetched.
 */
final class ImplicitSampler {
    /** The most work for one batch, in entries read in sequence. */
    static final long WORK_LIMIT = 200_000_000;

    /** What an entry fetched on its own costs, in the same unit. */
    private static final int FETCH_COST = 8;

    /** A round of trials is worth its round trips, and its lists take a few megabytes at most. */
    private static final int MIN_TRIALS = 64;

    private static final int MAX_TRIALS = 1 << 17;

    /** With s stages a trial reads (1 + 1/s)/2 of the rows, so more would save a fifth at most. */
    private static final int MAX_STAGES = 4;

    /** A stage costs a round trip. */
    private static final int FETCHES_WORTH_A_STAGE = 20_000;

    private final RowCombination combination;
    private final PinnedRows pinned;
    private final UniformRandomProvider random;
    private final long workLimit;
    private final double norm;
    private final double[] reaches;
    private final double totalReach;

    ImplicitSampler(RowCombination combination, double norm, PinnedRows pinned, long seed, long workLimit) {
        this.combination = combination;
        this.norm = norm;
        this.pinned = pinned;
        this.random = Draws.generator(seed);
        this.workLimit = workLimit;
        this.reaches = combination.terms().stream().mapToDouble(Term::reach).toArray();
        this.totalReach = Arrays.stream(reaches).sum();
    }

    Samples sample(int count) {
        List<Entry> draws = new ArrayList<>();
        if (norm == 0 || totalReach == 0) {
            return new Samples(draws, List.of());
        }
        double passCost = combination.entryCount();
        double trialCost = (double) FETCH_COST * reaches.length;
        // Dividing by a column's variance voids the bound on |xⱼ|², so only the pass is exact there.
        long trialsLeft = combination.standardized() ? 0 : (long) (workLimit / trialCost);
        boolean mayPass = passCost <= workLimit;
        double tried = 0;
        while (draws.size() < count) {
            // The estimate of ‖x‖ counts as one draw's worth of evidence beside the trials so far.
            double trialsEach = (Math.pow(totalReach / norm, 2) + tried) / (1 + draws.size());
            double needed = trialsEach * (count - draws.size());
            if (mayPass && (needed > trialsLeft || needed * trialCost > passCost)) {
                mayPass = false;
                Optional<Map<Label, Sum>> x = combination.everywhere(pinned);
                if (x.isPresent()) {
                    draws.addAll(drawFrom(x.get(), count - draws.size()));
                    break;
                }
            }
            if (trialsLeft == 0) {
                return new Samples(draws, List.of(shortfall(draws.size(), count)));
            }
            int trials = (int) Math.min(trialsLeft, (long) Math.min(MAX_TRIALS, 1.25 * needed + MIN_TRIALS));
            accepted(trials).stream().limit(count - draws.size()).forEach(draws::add);
            tried += trials;
            trialsLeft -= trials;
        }
        return new Samples(draws, List.of());
    }

    /** A proposed column, which is accepted if its chance turns out to lie above the bar. */
    private record Trial(Label column, double bar) {}

    private List<Entry> accepted(int count) {
        int[] rows = Draws.indices(reaches, count, random);
        List<Trial> trials = new ArrayList<>();
        for (Entry proposed : Draws.entries(pinned, combination.rows(), rows, random)) {
            trials.add(new Trial(proposed.column(), random.nextDouble()));
        }
        List<Term> unread = combination.terms().stream()
                .sorted(Comparator.comparingDouble(Term::reach).reversed())
                .toList();
        long worthwhile = 1 + (long) count * unread.size() / FETCHES_WORTH_A_STAGE;
        Map<Label, Sum> sums = new HashMap<>();
        for (long stages = Math.min(worthwhile, Math.min(MAX_STAGES, unread.size())); stages > 0; stages--) {
            int share = (int) (unread.size() / stages);
            List<Label> columns = trials.stream().map(Trial::column).toList();
            combination.addAt(unread.subList(0, share), pinned, columns, sums);
            unread = unread.subList(share, unread.size());
            if (unread.isEmpty()) {
                combination.complete(sums);
            }
            double mostToCome = unread.stream().mapToDouble(Term::reach).sum() / totalReach;
            trials.removeIf(trial -> !(trial.bar < chance(sums.get(trial.column)) + mostToCome));
        }
        return trials.stream()
                .map(trial -> new Entry(
                        trial.column, requireNonNull(sums.get(trial.column)).value()))
                .toList();
    }

    private double chance(@Nullable Sum sum) {
        if (sum == null || sum.value().abs() == 0) {
            return 0;
        }
        double size = sum.value().abs();
        return (size / totalReach) * (size / sum.proposal());
    }

    private List<Entry> drawFrom(Map<Label, Sum> sums, int count) {
        List<Entry> x = sums.entrySet().stream()
                .map(sum -> new Entry(sum.getKey(), sum.getValue().value()))
                .sorted(Comparator.comparing(Entry::column))
                .toList();
        double largest = x.stream().mapToDouble(e -> e.value().abs()).max().orElse(0);
        if (largest == 0) {
            return List.of();
        }
        double[] squares = x.stream()
                .mapToDouble(entry -> Math.pow(entry.value().abs() / largest, 2))
                .toArray();
        return Arrays.stream(Draws.indices(squares, count, random))
                .mapToObj(x::get)
                .toList();
    }

    private String shortfall(int drawn, int count) {
        return "Only " + drawn + " of " + count + " samples were drawn within the limit on work. "
                + (combination.standardized()
                        ? "Under standardize a draw needs a pass over the sampled rows, and they are too long."
                                + " Lower sampleRows, or turn standardize off."
                        : "Ask for fewer at a time, or lower sampleRows or rank, or raise ridge.");
    }
}
