package io.lensq.internal.solve.coefficients;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The paper's output: x̃ = R†w, as weights on pinned rows. It is stored as follows, in {@link ByteWriter}'s terms.
 *
 * <pre>
 * u8      format
 * bool    centred
 * bool    standardized
 * f64     estimate of ‖x̃‖
 * list    of terms: label, scalar weight, f64 mass, f64 length of the row, count of its entries
 * vector  predictor
 * vector  x̃ at the sampled columns
 * </pre>
 */
public final class Implicit implements Coefficients {

    private static final Format FORMAT = new Format("implicit solution", 1);
    private final RowCombination combination;
    private final double norm;
    private final SparseVector predictor;
    private final SparseVector known;

    public Implicit(RowCombination combination, double norm, SparseVector predictor, SparseVector known) {
        this.combination = combination;
        this.norm = norm;
        this.predictor = predictor;
        this.known = known;
    }

    /** Weights on the sampled columns alone, which predict better than x̃ does. */
    public SparseVector predictor() {
        return predictor;
    }

    /** x̃ at the sampled columns. */
    public SparseVector known() {
        return known;
    }

    /** x̃ at each of the given columns. Costs one entry for each sampled row and column. */
    public SparseVector query(PinnedRows rows, List<Label> columns) {
        Map<Label, Scalar> values = new HashMap<>();
        columns.forEach(column -> values.put(column, Scalar.ZERO));
        combination.at(rows, columns).forEach((column, sum) -> values.put(column, sum.value()));
        return SparseVector.of(values);
    }

    /** x̃ at some of the columns that follow one, or from the first if that is null. Empty at the end. */
    public SparseVector after(PinnedRows rows, @Nullable Label column) {
        return combination.after(rows, column);
    }

    /** Draws entries of x̃ by their squares, exactly. */
    public Samples sample(PinnedRows rows, int count, long seed) {
        return new ImplicitSampler(combination, norm, rows, seed, ImplicitSampler.WORK_LIMIT).sample(count);
    }

    public byte[] toBytes() {
        return FORMAT.writer()
                .bool(combination.centred())
                .bool(combination.standardized())
                .f64(norm)
                .list(
                        combination.terms(),
                        (out, term) -> out.label(term.row())
                                .scalar(term.weight())
                                .f64(term.mass())
                                .f64(term.length())
                                .count(term.entryCount()))
                .vector(predictor)
                .vector(known)
                .toArray();
    }

    public static Implicit fromBytes(byte[] bytes) {
        ByteReader reader = FORMAT.reader(bytes);
        boolean centred = reader.bool();
        boolean standardized = reader.bool();
        double norm = reader.f64();
        List<RowCombination.Term> terms =
                reader.list(in -> new RowCombination.Term(in.label(), in.scalar(), in.f64(), in.f64(), in.count()));
        return new Implicit(new RowCombination(terms, centred, standardized), norm, reader.vector(), reader.vector());
    }
}
