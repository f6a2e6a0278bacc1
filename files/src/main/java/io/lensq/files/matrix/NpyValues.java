package io.lensq.files.matrix;

import io.lensq.common.Scalar;
import io.lensq.files.input.Storage;
import java.nio.ByteBuffer;

/** The values of an array with one row or one column, in order. */
final class NpyValues {
    private static final int BLOCK_VALUES = 4096;

    private final Storage file;
    private final NpyHeader header;
    private final ByteBuffer block;
    private long read;

    NpyValues(Storage file, NpyHeader header) {
        this.file = file;
        this.header = header;
        block = ByteBuffer.allocate(BLOCK_VALUES * header.type().bytes()).order(header.order());
    }

    long size() {
        return header.rows() * header.columns();
    }

    Scalar next() {
        NpyType type = header.type();
        int at = (int) (read % BLOCK_VALUES) * type.bytes();
        if (at == 0) {
            block.clear().limit((int) Math.min(BLOCK_VALUES, size() - read) * type.bytes());
            file.read(block, header.dataStart() + read * type.bytes());
        }
        read++;
        return new Scalar(type.re(block, at), type.isComplex() ? type.im(block, at) : 0);
    }
}
