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

    /** A gain of 0.1% in the squared error is far inside the noise of the rows left out. */
    private static final double WORTHWHILE = 1e-3;

    /** Ridges are compared once their steps gain less than this share of the squared residuals. */
    private static final double SETTLED = 1e-2;

    /** On word counts, a ridge that is too small shows it by then. Waiting longer would leave time for only two moves. */
    private static final double NEARLY_SETTLED = 0.25;

    private final SurveyedColumns columns;
    private final Passes passes;
    private final List<ConjugateGradients> grid = new ArrayList<>();
    private int moves;
    private double heldOutMass;

    /**
     * @param x the solution under the best ridge of the grid, without the rows left out
     * @param rSquared on those rows
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Choice(double ridge, double[] x, double rSquared) {}

    RidgeSearch(SurveyedColumns columns, Passes passes, int ridges) {
        this.columns = columns;
        this.passes = passes;
        for (int l = 0; l < ridges; l++) {
            grid.add(new ConjugateGradients(
                    columns,
                    columns.startingRidge * Math.pow(SPACING, l - (ridges - 1) / 2.0),
                    new double[columns.size()]));
        }
    }

    /** Leaves time for so many passes as are to follow. */
    Choice run(int maxPasses, int passesToFollow) {
        boolean more = true;
        while (more && passes.made() < maxPasses && passes.hasTimeFor(1 + passesToFollow)) {
            heldOutMass = passes.make(grid, true, true);
            more = heldOutMass > 0
                    && (grid.stream().anyMatch(ridge -> ridge.passes() < PASSES_TO_COMPARE) || adjustGrid());
        }
        int best = heldOutMass > 0 ? best() : grid.size() / 2;
        double expected = columns.targetSquares * (heldOutMass / columns.mass);
        return new Choice(
                interpolated(best), grid.get(best).x, 1 - grid.get(best).heldOutSquares() / expected);
    }

    /** Returns whether to go on. */
    private boolean adjustGrid() {
        int best = best();
        int last = grid.size() - 1;
        if (best == 0 || best == last) {
            double gain = error(best == 0 ? 1 : last - 1) - error(best);
            // The floor keeps a target with no noise from being followed down to a ridge of 0.
            double scale = Math.max(error(best), WORTHWHILE * columns.targetSquares * (heldOutMass / columns.mass));
            if (gain > WORTHWHILE * scale && moves < MAX_MOVES) {
                ConjugateGradients edge = grid.get(best);
                // Stopping early shrinks x as a larger ridge would, so a small ridge looks better than it is at first.
                if (!edge.hasSettled(NEARLY_SETTLED)) {
                    return true;
                }
                moves++;
                grid.remove(best == 0 ? last : 0);
                grid.add(
                        best == 0 ? 0 : last,
                        new ConjugateGradients(
                                columns, edge.ridge() * (best == 0 ? 1 / SPACING : SPACING), edge.x.clone()));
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
        return grid.get(l).heldOutSquares();
    }

    private double interpolated(int best) {
        double ridge = grid.get(best).ridge();
        if (best == 0 || best == grid.size() - 1 || grid.stream().anyMatch(each -> each.passes() < PASSES_TO_COMPARE)) {
            return ridge;
        }
        double bend = error(best - 1) - 2 * error(best) + error(best + 1);
        return bend > 0 ? ridge * Math.pow(SPACING, (error(best - 1) - error(best + 1)) / (2 * bend)) : ridge;
    }
}
