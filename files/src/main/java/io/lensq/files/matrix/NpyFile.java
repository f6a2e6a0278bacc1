package io.lensq.files.matrix;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.Progress;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A NumPy array, read in blocks of whole rows. One of a single dimension is a column. */
public final class NpyFile implements MatrixFile {
    public static final String MAGIC = NpyHeader.MAGIC;

    private static final int ROW_MAJOR_BLOCK_BYTES = 1 << 18;
    // A block in Fortran order takes one read for each column, so it pays to make it large.
    private static final int COLUMN_MAJOR_BLOCK_BYTES = 1 << 23;

    private final Storage file;
    private final NpyHeader header;
    private final NpyType type;
    private final int rowBytes;

    public NpyFile(Source source, Storage file) {
        this.file = file;
        header = NpyHeader.read(source, file);
        type = header.type();
        rowBytes = header.columns() * type.bytes();
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        int blockBytes = header.columnMajor() ? COLUMN_MAJOR_BLOCK_BYTES : ROW_MAJOR_BLOCK_BYTES;
        int blockRows = (int) Math.min(header.rows(), Math.max(1, blockBytes / rowBytes));
        ByteBuffer block = ByteBuffer.allocate(blockRows * rowBytes).order(header.order());
        try (Progress progress = new Progress(pass, header.rows())) {
            for (long first = 0; first < header.rows(); first += blockRows) {
                int rows = (int) Math.min(blockRows, header.rows() - first);
                fill(block, first, rows);
                for (int i = 0; i < rows; i++) {
                    Entries entries = header.columnMajor()
                            ? decode(block, i * type.bytes(), rows * type.bytes())
                            : decode(block, i * rowBytes, type.bytes());
                    sink.accept(new FileRow(first + i, 0, null, entries, FileRow.NO_TARGET));
                    progress.reach(first + i);
                }
            }
        }
    }

    @Override
    public OptionalLong columnCount() {
        return OptionalLong.of(header.columns());
    }

    @Override
    public String description() {
        return "a " + header.rows() + " x " + header.columns() + (type.isComplex() ? " complex" : "") + " NumPy array";
    }

    long rows() {
        return header.rows();
    }

    private void fill(ByteBuffer block, long firstRow, int rows) {
        block.clear();
        if (!header.columnMajor()) {
            file.read(block.limit(rows * rowBytes), header.dataStart() + firstRow * rowBytes);
            return;
        }
        for (int column = 0; column < header.columns(); column++) {
            block.limit((column + 1) * rows * type.bytes());
            file.read(block, header.dataStart() + (column * header.rows() + firstRow) * type.bytes());
        }
    }

    private Entries decode(ByteBuffer block, int start, int stride) {
        double[] re = new double[header.columns()];
        for (int j = 0; j < re.length; j++) {
            re[j] = type.re(block, start + j * stride);
        }
        if (!type.isComplex()) {
            return Entries.run(re, null);
        }
        double[] im = new double[re.length];
        for (int j = 0; j < im.length; j++) {
            im[j] = type.im(block, start + j * stride);
        }
        return Entries.run(re, im);
    }
}
