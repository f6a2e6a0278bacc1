package io.lensq.internal.solve.sketch;

import io.lensq.internal.matrix.Drawn;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Distinct drawn rows, or their heads, each with how it came in. */
record RowSample<T>(List<T> rows, List<Inclusion> inclusions) {

    static <T> RowSample<T> distinct(List<Drawn<T>> drawn, int draws) {
        return new RowSample<>(
                drawn.stream().map(Drawn::row).toList(),
                drawn.stream()
                        .map(row -> Inclusion.distinct(row.probability(), draws))
                        .toList());
    }

    static <T> RowSample<T> repeated(List<Drawn<T>> drawn, int draws) {
        return new RowSample<>(
                drawn.stream().map(Drawn::row).toList(),
                drawn.stream()
                        .map(row -> Inclusion.repeated(row.probability(), draws, row.times()))
                        .toList());
    }

    int size() {
        return rows.size();
    }

    /** A random choice of at most so many of the rows, which stands for the same whole. */
    RowSample<T> thinned(int most, UniformRandomProvider random) {
        if (size() <= most) {
            return this;
        }
        RowSample<T> kept = new RowSample<>(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < size(); i++) {
            if (random.nextInt(size() - i) < most - kept.size()) {
                kept.rows.add(rows.get(i));
                kept.inclusions.add(inclusions.get(i).thinned((double) most / size()));
            }
        }
        return kept;
    }
}
