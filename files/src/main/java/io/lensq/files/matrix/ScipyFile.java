package io.lensq.files.matrix;

import static io.lensq.features.input.BadInputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.common.Scalar;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A sparse matrix as {@code scipy.sparse.save_npz} writes it, by rows, by columns or by coordinates. */
final class ScipyFile implements MatrixFile {
    /** Up to here a double holds every whole number. */
    private static final double MAX_SIZE = 0x1p53;

    private final Source source;
    private final Archive archive;
    private final SparseRows sorted;
    private final long rows;
    private final long columns;

    ScipyFile(Source source, Archive archive) {
        this.source = source;
        this.archive = archive;
        sorted = new SparseRows(source);
        String format = format();
        if (!List.of("csr", "csc", "coo").contains(format)) {
            throw source.error("the sparse matrix has the format " + quote(format) + ". Save matrix.tocsr() instead.");
        }
        NpyValues shape = array("shape");
        if (shape.size() != 2) {
            throw source.error("the sparse array does not have 2 dimensions. Reshape it, and save it again.");
        }
        rows = index(shape, MAX_SIZE);
        columns = index(shape, MAX_SIZE);
        NpyValues data = array("data");
        if (rows - 2 * data.size() > SparseRows.MAX_ROWS_BEYOND_ENTRIES) {
            throw source.error("more than " + SparseRows.MAX_ROWS_BEYOND_ENTRIES + " rows are empty. Leave them out.");
        }
        if (format.equals("coo")) {
            readCoordinates(data);
        } else {
            readCompressed(data, format.equals("csr"));
        }
    }

    static boolean isIn(Archive archive) {
        return archive.names().containsAll(List.of("format.npy", "shape.npy", "data.npy"));
    }

    // A string with no dimensions: its letters are the last of the file, in one byte each or in four.
    private String format() {
        Storage file = archive.extract("format.npy");
        ByteBuffer tail = ByteBuffer.allocate((int) Math.min(file.size(), 3 * Integer.BYTES));
        file.read(tail, file.size() - tail.capacity());
        return new String(tail.array(), ISO_8859_1).replaceAll("(?s).*\n|\0", "");
    }

    private void readCoordinates(NpyValues data) {
        NpyValues rowOf = array("row", data.size());
        NpyValues columnOf = array("col", data.size());
        for (long i = 0; i < data.size(); i++) {
            Scalar value = data.next();
            sorted.add(index(rowOf, (double) rows), index(columnOf, (double) columns), value.re(), value.im());
        }
    }

    private void readCompressed(NpyValues data, boolean byRows) {
        long lines = byRows ? rows : columns;
        NpyValues ends = array("indptr", lines + 1);
        NpyValues indices = array("indices", data.size());
        // The first pointer must be 0.
        long read = index(ends, 1);
        for (long line = 0; line < lines; line++) {
            long end = index(ends, data.size() + 1.0);
            if (end < read) {
                throw damaged();
            }
            for (; read < end; read++) {
                long across = index(indices, (double) (byRows ? columns : rows));
                Scalar value = data.next();
                sorted.add(byRows ? line : across, byRows ? across : line, value.re(), value.im());
            }
        }
    }

    private NpyValues array(String name) {
        if (!archive.names().contains(name + ".npy")) {
            throw damaged();
        }
        Storage file = archive.extract(name + ".npy");
        return new NpyValues(file, NpyHeader.read(source, file));
    }

    private NpyValues array(String name, long size) {
        NpyValues values = array(name);
        if (values.size() != size) {
            throw damaged();
        }
        return values;
    }

    private long index(NpyValues values, double end) {
        double index = values.next().re();
        if (index != Math.rint(index) || index < 0 || index >= end) {
            throw damaged();
        }
        return (long) index;
    }

    private BadInputException damaged() {
        return source.error("the arrays of the sparse matrix do not fit together. Save it again with save_npz.");
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        sorted.forEach(pass, rows, sink);
    }

    @Override
    public OptionalLong columnCount() {
        return OptionalLong.of(columns);
    }

    @Override
    public String description() {
        return "a " + rows + " x " + columns + " SciPy sparse matrix";
    }
}
