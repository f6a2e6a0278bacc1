package io.lensq.files.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads text of an unknown encoding. Only a byte beyond ASCII makes it ask which, since the answer costs a pass. */
final class AsciiReader extends Reader {
    private final InputStream stream;
    private final Supplier<Charset> charset;
    private final byte[] bytes = new byte[Source.BUFFER_BYTES];
    private @Nullable Reader rest;

    AsciiReader(InputStream stream, Supplier<Charset> charset) {
        this.stream = stream;
        this.charset = charset;
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        if (rest != null) {
            return rest.read(chars, offset, length);
        }
        byte[] read = bytes;
        int count = stream.read(read, 0, Math.min(length, read.length));
        int signs = 0;
        for (int i = 0; i < count; i++) {
            signs |= read[i];
            chars[offset + i] = (char) read[i];
        }
        if (signs >= 0) {
            return count;
        }
        rest = new InputStreamReader(
                new SequenceInputStream(new ByteArrayInputStream(read, 0, count), stream),
                charset.get().newDecoder());
        return rest.read(chars, offset, length);
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
