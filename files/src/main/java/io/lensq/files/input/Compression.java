package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The ways to compress a single stream of bytes. */
enum Compression {
    GZIP("\u001f\u008b"),
    // The second form is a skippable frame, with which pzstd starts.
    ZSTD("\\(\u00b5/\u00fd|[P-_]\\*M\u0018"),
    BZIP2("BZh[1-9](1AY&SY|\u0017rE8P)"),
    XZ("\u00fd7zXZ\0");

    private final Pattern magic;

    Compression(String magic) {
        this.magic = Pattern.compile(magic);
    }

    static @Nullable Compression of(byte[] head) {
        String start = new String(head, ISO_8859_1);
        for (Compression compression : values()) {
            if (compression.magic.matcher(start).lookingAt()) {
                return compression;
            }
        }
        return null;
    }

    /** Whether to unpack it anew for each pass costs less than a copy on disk. */
    boolean isFast() {
        return this == GZIP || this == ZSTD;
    }

    /** Reads all members, as the command-line tools do. */
    InputStream unpack(InputStream stored) throws IOException {
        return this == GZIP ? new GZIPInputStream(stored, Source.BUFFER_BYTES) : Libraries.unpack(this, stored);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Apart, so that no library is loaded for a plain or gzipped file. */
    private static final class Libraries {
        /** In KiB. xz -9 needs a quarter of this. */
        private static final int MAX_XZ_MEMORY = 256 << 10;

        static InputStream unpack(Compression compression, InputStream stored) throws IOException {
            InputStream buffered = new BufferedInputStream(stored, Source.BUFFER_BYTES);
            return switch (compression) {
                case ZSTD -> new ZstdInputStreamNoFinalizer(buffered);
                case BZIP2 -> new BZip2CompressorInputStream(buffered, true);
                default -> new XZInputStream(buffered, MAX_XZ_MEMORY);
            };
        }
    }
}
