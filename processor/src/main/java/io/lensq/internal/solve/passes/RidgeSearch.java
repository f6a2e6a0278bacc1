package io.lensq.internal.solve.passes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the ridge that best predicts a tenth of the rows from the rest. A few ridges share each pass. The grid moves
 * while the best lies at its edge, and narrows to three once it does not.
 */
final class RidgeSearch {
    /** The error is so flat in log λ that a parabola through points this far apart finds its least. */
    private static final double SPACING = 4;

    /** By then the ridges have drawn apart enough to drop the worst: on clicks and on flights the best stays the best. */
    private static final int PASSES_TO_COMPARE = 4;

    /** A million times either way from the likely ridge is as good as none, or as good as all. */
    private static final int MAX_MOVES = 10;

    /** A gain of 0.1% in the deviance is far inside the noise of the rows left out. */
    private static final double WORTHWHILE = 1e-3;

    /** Ridges are compared once their steps gain less than this share of the deviance. */
    private static final double SETTLED = 1e-2;

    /** On word counts, a ridge that is too small shows it by then. Waiting longer would leave time for only two moves. */
    private static final double NEARLY_SETTLED = 0.25;

    /** The share of the passes that the search may take. */
    private static final double SHARE_OF_PASSES = 0.6;

    private final Objective objective;
    private final GradientScans scans;
    private final PassCounter counter;
    private final List<ConjugateGradients> grid = new ArrayList<>();
    private int moves;
    private double heldOutMass;

    /**
     * @param run with the chosen ridge, at the solution under the best of the grid
     * @param explained the share of the deviance of the rows left out
     */
    record Choice(ConjugateGradients run, double explained) {
        boolean wasTried() {
            return Double.isFinite(explained);
        }
    }

    RidgeSearch(Objective objective, GradientScans scans, PassCounter counter, int ridges) {
        this.objective = objective;
        this.scans = scans;
        this.counter = counter;
        double[] start = objective.nullModel();
        BlockGram blocks = scans.blocksAt(start);
        for (int l = 0; l < ridges; l++) {
            double ridge = objective.columns().startingRidge * Math.pow(SPACING, l - (ridges - 1) / 2.0);
            grid.add(new ConjugateGradients(objective, ridge, start, blocks));
        }
    }

    /** Leaves time for two passes on all rows. */
    Choice run() {
        int maxPasses = Math.min(PassCounter.MAX_PASSES / 2, (int) (SHARE_OF_PASSES * counter.limit()));
        boolean more = counter.limit() >= SurveyScan.FEWEST_PASSES;
        while (more && counter.made() < maxPasses && counter.allows(3)) {
            heldOutMass = scans.pass(grid, true, true);
            more = heldOutMass > 0 && (grid.stream().anyMatch(RidgeSearch::isTooEarlyToCompare) || adjustGrid());
        }
        int best = heldOutMass > 0 ? best() : grid.size() / 2;
        return new Choice(goingOnFrom(grid.get(best), interpolated(best)), 1 - error(best) / nullError());
    }

    private static boolean isTooEarlyToCompare(ConjugateGradients run) {
        return run.passes() < PASSES_TO_COMPARE || run.hasRetreated();
    }

    private ConjugateGradients goingOnFrom(ConjugateGradients run, double ridge) {
        boolean trusted = objective.isLinear() || run.hasSettled(SETTLED);
        return new ConjugateGradients(objective, ridge, trusted ? run.x() : run.beforeLastStep(), run.blocks());
    }

    /** The share of the null deviance that falls to the rows left out. */
    private double nullError() {
        return objective.nullDeviance() * (heldOutMass / objective.columns().mass);
    }

    /** Returns whether to go on. */
    private boolean adjustGrid() {
        int best = best();
        int last = grid.size() - 1;
        if (best == 0 || best == last) {
            double gain = error(best == 0 ? 1 : last - 1) - error(best);
            // The floor keeps a target with no noise from being followed down to a ridge of 0.
            double scale = Math.max(error(best), WORTHWHILE * nullError());
            if (gain > WORTHWHILE * scale && moves < MAX_MOVES) {
                ConjugateGradients edge = grid.get(best);
                // Stopping early shrinks x as a larger ridge would, so a small ridge looks better than it is at first.
                if (!edge.hasSettled(NEARLY_SETTLED)) {
                    return true;
                }
                moves++;
                grid.remove(best == 0 ? last : 0);
                grid.add(best == 0 ? 0 : last, goingOnFrom(edge, edge.ridge() * (best == 0 ? 1 / SPACING : SPACING)));
                return true;
            }
        }
        int first = Math.max(0, Math.min(best - 1, last - 2));
        grid.subList(first + 3, grid.size()).clear();
        grid.subList(0, first).clear();
        // The next smaller ridge settles later, and would pull the parabola its way until then.
        return !grid.get(best - first).hasSettled(SETTLED)
                || !grid.get(Math.max(0, best - first - 1)).hasSettled(SETTLED);
    }

    private int best() {
        return IntStream.range(0, grid.size())
                .filter(l -> grid.get(l).passes() > 0)
                .boxed()
                .min(Comparator.comparingDouble(this::error))
                .orElse(grid.size() / 2);
    }

    private double error(int l) {
        return grid.get(l).heldOutDeviance();
    }

    private double interpolated(int best) {
        double ridge = grid.get(best).ridge();
        if (best == 0 || best == grid.size() - 1 || grid.stream().anyMatch(RidgeSearch::isTooEarlyToCompare)) {
            return ridge;
        }
        double bend = error(best - 1) - 2 * error(best) + error(best + 1);
        return bend > 0 ? ridge * Math.pow(SPACING, (error(best - 1) - error(best + 1)) / (2 * bend)) : ridge;
    }
}
