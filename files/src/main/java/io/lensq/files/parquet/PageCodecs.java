package io.lensq.files.parquet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** Unpacks pages. Parquet's own codecs need Hadoop. */
final class PageCodecs {
    private PageCodecs() {}

    /** Throws unless the bytes unpack to exactly this size. */
    static byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
        if (size == 0) {
            return new byte[0];
        }
        byte[] page = switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> Snappy.uncompressedLength(packed) == size ? Snappy.uncompress(packed) : new byte[0];
            case ZSTD -> Zstd.decompress(packed, size);
            case GZIP -> drain(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
            case BROTLI -> drain(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
            case LZ4_RAW -> lz4(packed, size, false);
            case LZ4 -> lz4(packed, size, hasHadoopFrames(packed, size));
            case LZO -> throw new IOException("LZO is not read");
        };
        if (page.length != size) {
            throw new IOException("a page unpacks to the wrong size");
        }
        return page;
    }

    private static byte[] drain(InputStream unpacking, int size) throws IOException {
        try (unpacking) {
            return unpacking.readNBytes(size + 1);
        }
    }

    private static byte[] lz4(byte[] packed, int size, boolean framed) {
        byte[] page = new byte[size];
        ByteBuffer in = ByteBuffer.wrap(packed);
        int done = 0;
        while (in.hasRemaining()) {
            int length = framed ? in.position(in.position() + Integer.BYTES).getInt() : in.remaining();
            done += LZ4Factory.safeInstance().safeDecompressor().decompress(packed, in.position(), length, page, done);
            in.position(in.position() + length);
        }
        return done == size ? page : new byte[0];
    }

    // Under the old codec LZ4, Hadoop puts both sizes before each block, while other writers put nothing.
    private static boolean hasHadoopFrames(byte[] packed, int size) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        long total = 0;
        while (in.remaining() >= 2 * Integer.BYTES) {
            total += in.getInt();
            int length = in.getInt();
            if (length < 0 || length > in.remaining()) {
                return false;
            }
            in.position(in.position() + length);
        }
        return !in.hasRemaining() && total == size;
    }
}
