package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.spectrum.GramSpectrum;
import io.lensq.internal.solve.spectrum.PivotedSpectrum;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "'',1e-10",
        "sampleRows=40,1e-10",
        "sampleRows=60 sampleColumns=400,0.15",
        "method=paper sampleRows=600 sampleColumns=2000,0.25"
    })
    void aSystemOfRankThreeIsSolvedInEveryMode(String options, double bound) {
        FieldMatrix<Complex> a = draw(80, 3).multiply(draw(3, 150));
        // A solution in the row space is the shortest one.
        FieldMatrix<Complex> x = adjoint(a).multiply(draw(80, 1));
        MemoryMatrix matrix = matrix(a, a.multiply(x));

        Result result = Problem.SOLVER.solve(Problem.inputOf(matrix), Problem.options(options), 1);

        SparseVector found = coefficients(result, matrix, 150);
        assertThat(result.rank()).isEqualTo(3);
        assertThat(result.singularValues()).hasSize(3).doesNotHaveDuplicates();
        assertThat(error(found, x)).isLessThan(bound);
        assertThat(error(found, adjoint(a).multiply(column(result.rowWeights(), 80))))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"40,6,''", "6,40,''", "160,100,''", "70,130,sampleRows=5000", "40,6,sampleRows=5000 sampleColumns=2000"
    })
    void ridgeAndInterceptAgreeWithTheComplexNormalEquations(int m, int n, String read) {
        FieldMatrix<Complex> a = draw(m, n).scalarAdd(new Complex(30, -20));
        FieldMatrix<Complex> b = draw(m, 1).scalarAdd(new Complex(-5, 40));
        FieldMatrix<Complex> extended = a.createMatrix(m, n + 1).scalarAdd(Complex.ONE);
        extended.setSubMatrix(a.getData(), 0, 0);
        FieldMatrix<Complex> normal = adjoint(extended).multiply(extended);
        IntStream.range(0, n).forEach(j -> normal.addToEntry(j, j, new Complex(3)));
        FieldMatrix<Complex> x = new FieldLUDecomposition<>(normal)
                .getSolver()
                .solve(adjoint(extended).multiply(b));
        MemoryMatrix matrix = matrix(a, b);

        Result result =
                Problem.SOLVER.solve(Problem.inputOf(matrix), Problem.options("intercept=true ridge=3 " + read), 1);

        assertThat(error(coefficients(result, matrix, n), x.getSubMatrix(0, n - 1, 0, 0)))
                .isLessThan(1e-7);
        assertThat(result.intercept().re()).isCloseTo(x.getEntry(n, 0).getReal(), within(1e-5));
        assertThat(result.intercept().im()).isCloseTo(x.getEntry(n, 0).getImaginary(), within(1e-5));
    }

    @Test
    void theGramMatrixOfAWideCentredComplexDesignIsRight() {
        MemoryMatrix matrix = matrix(draw(5, 12).scalarAdd(Complex.I), draw(5, 1));
        Design design = new SketchScaling(Sketch.whole(matrix.rows), SolveOptions.of(Problem.options("intercept=true")))
                .design();

        Spectrum byGram = GramSpectrum.of(design, 10);
        Spectrum byQr = PivotedSpectrum.byQr(design);

        assertThat(map(byGram.size(), byGram::value)).containsExactly(map(8, byQr::value), within(1e-10));
    }

    @Test
    void aRealModelGivesRealVectors() {
        Result result = Problem.fullRank(1, 20, 3, 1).solve("");

        assertThat(((Explicit) result.coefficients()).x().isReal()).isTrue();
        assertThat(result.rowWeights().isReal()).isTrue();
    }

    private FieldMatrix<Complex> draw(int m, int n) {
        Complex[][] entries = new Complex[m][n];
        Arrays.stream(entries)
                .forEach(row -> Arrays.setAll(row, j -> new Complex(random.nextGaussian(), random.nextGaussian())));
        return MatrixUtils.createFieldMatrix(entries);
    }

    private static FieldMatrix<Complex> adjoint(FieldMatrix<Complex> a) {
        Complex[][] entries = a.transpose().getData();
        Arrays.stream(entries).forEach(row -> Arrays.setAll(row, j -> row[j].conjugate()));
        return MatrixUtils.createFieldMatrix(entries);
    }

    private static MemoryMatrix matrix(FieldMatrix<Complex> a, FieldMatrix<Complex> b) {
        int n = a.getColumnDimension();
        return new MemoryMatrix(IntStream.range(0, a.getRowDimension())
                .mapToObj(i -> new Row(
                        Label.of(i),
                        MemoryMatrix.vector(
                                map(n, j -> a.getEntry(i, j).getReal()),
                                map(n, j -> a.getEntry(i, j).getImaginary())),
                        new Scalar(b.getEntry(i, 0).getReal(), b.getEntry(i, 0).getImaginary())))
                .toList());
    }

    private static SparseVector coefficients(Result result, MemoryMatrix matrix, int n) {
        List<Label> columns = IntStream.range(0, n).mapToObj(Label::of).toList();
        return result.coefficients() instanceof Implicit implicit
                ? implicit.query(matrix, columns)
                : ((Explicit) result.coefficients()).x();
    }

    private static FieldMatrix<Complex> column(SparseVector vector, int length) {
        return MatrixUtils.createColumnFieldMatrix(IntStream.range(0, length)
                .mapToObj(j -> vector.get(Label.of(j)))
                .map(value -> new Complex(value.re(), value.im()))
                .toArray(Complex[]::new));
    }

    private static double error(SparseVector found, FieldMatrix<Complex> expected) {
        FieldMatrix<Complex> gap = column(found, expected.getRowDimension()).subtract(expected);
        return Math.sqrt(adjoint(gap).multiply(gap).getEntry(0, 0).getReal()
                / adjoint(expected).multiply(expected).getEntry(0, 0).getReal());
    }
}
