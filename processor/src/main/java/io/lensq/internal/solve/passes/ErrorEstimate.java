package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Estimates how far conjugate gradients are from their limit, relative to x. It takes the larger of two signs: how far x
 * has moved in the last third of the passes, and a multiple of the step that the diagonal suggests, which sees through
 * a stall. The ridge gives a strict bound too, which is the closer one near the end.
 */
final class ErrorEstimate {
    /** On clicks and on flights as indicators, the suggested step was from 0.05 to 1 times the true error. */
    private static final double STEPS = 6;

    /** Earlier solutions are kept this far apart in passes, so that only a few are held at a time. */
    private static final double SPACING = 1.15;

    private final SurveyedColumns columns;
    private final NavigableMap<Integer, double[]> earlier = new TreeMap<>();

    ErrorEstimate(SurveyedColumns columns) {
        this.columns = columns;
    }

    /** Call it after every pass. */
    double after(ConjugateGradients run) {
        int passes = run.passes();
        if (earlier.isEmpty() || passes >= SPACING * earlier.lastKey()) {
            earlier.put(passes, run.x.clone());
        }
        int since = earlier.floorKey(Math.max(1, passes - Math.max(1, passes / 3)));
        earlier.headMap(since).clear();
        double moved = Vectors.norm(Vectors.plus(run.x, -1, earlier.firstEntry().getValue()));
        double error = Math.min(
                bound(run), Math.max(moved, STEPS * Vectors.norm(Vectors.of(columns.size(), run::correction))));
        return error == 0 ? 0 : Math.min(1, error / Vectors.norm(run.x));
    }

    /** No eigenvalue of the penalised equations lies below the ridge. */
    private double bound(ConjugateGradients run) {
        double smallest = Arrays.stream(columns.penalties).min().orElse(1);
        double gradient = Vectors.norm(Vectors.of(
                columns.size(), j -> run.gradient[j] == 0 ? 0 : run.gradient[j] / Math.sqrt(columns.penalties[j])));
        return gradient == 0 ? 0 : gradient / (run.ridge() * Math.sqrt(smallest));
    }
}
