package io.lensq.internal.solve.sketch;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.solve.plan.Read;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The part of the system that was read, as stored, with the scaling that makes it stand for the whole.
 *
 * @param rows their entries are those in the sampled columns, if columns were sampled
 * @param heads the rows as pinned; empty unless columns were sampled
 */
public record Sketch(
        Read read,
        List<Row> rows,
        List<Inclusion> rowInclusions,
        Map<Label, Inclusion> columnInclusions,
        List<RowHead> heads) {

    public static Sketch whole(List<Row> rows) {
        return new Sketch(Read.ALL, rows, Collections.nCopies(rows.size(), Inclusion.CERTAIN), Map.of(), List.of());
    }

    static Sketch of(RowSample<Row> sample) {
        return new Sketch(Read.ROWS, sample.rows(), sample.inclusions(), Map.of(), List.of());
    }

    /** The same rows, for a solution that will not be exact. */
    public Sketch asRows() {
        return new Sketch(Read.ROWS, rows, rowInclusions, columnInclusions, heads);
    }

    /** A random choice of at most so many of the rows. */
    public Sketch thinned(int most, UniformRandomProvider random) {
        RowSample<Integer> kept =
                new RowSample<>(IntStream.range(0, rows.size()).boxed().toList(), rowInclusions).thinned(most, random);
        return new Sketch(
                read,
                kept.rows().stream().map(rows::get).toList(),
                kept.inclusions(),
                columnInclusions,
                heads.isEmpty() ? heads : kept.rows().stream().map(heads::get).toList());
    }

    public Inclusion inclusion(Label column) {
        return columnInclusions.getOrDefault(column, Inclusion.CERTAIN);
    }

    /** How many rows of weight 1 this row stands for. */
    public double mass(int row) {
        return rowInclusions.get(row).mass() * rows.get(row).weight();
    }
}
