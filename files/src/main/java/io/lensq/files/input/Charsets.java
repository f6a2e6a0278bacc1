package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.features.input.ReadPurpose;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a text file. */
final class Charsets {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    // UTF-32LE comes before UTF-16LE, whose mark its own begins with.
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final int HEAD_BYTES = 512;
    private static final int BUFFER_SIZE = 1 << 16;
    // Western words have an accent here and there. Other scripts have nothing but bytes above 127.
    private static final int LONGEST_WESTERN_RUN = 3;

    private Charsets() {}

    /** What the first bytes or the user say, or null. A byte-order mark goes before the user. */
    static @Nullable Charset declared(Source source, @Nullable Charset given) {
        byte[] head = source.head(HEAD_BYTES);
        for (Charset charset : MARKED) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (Arrays.equals(mark, Arrays.copyOf(head, Math.min(head.length, mark.length)))) {
                return charset;
            }
        }
        if (given != null) {
            return given;
        }
        if (mostlyZeros(head, 1) != mostlyZeros(head, 0)) {
            return mostlyZeros(head, 1) ? UTF_16LE : UTF_16BE;
        }
        return null;
    }

    static Charset utf8OrWestern(Source source) {
        try (InputStream bytes = source.stream(ReadPurpose.SCANNING)) {
            return utf8OrWestern(source, bytes);
        } catch (IOException e) {
            throw source.damaged(e);
        }
    }

    private static boolean mostlyZeros(byte[] head, int parity) {
        int zeros = 0;
        for (int i = parity; i < head.length; i += 2) {
            zeros += head[i] == 0 ? 1 : 0;
        }
        return zeros * 4 > head.length;
    }

    // Reads to the end: the first accent may be on the last line.
    private static Charset utf8OrWestern(Source source, InputStream stream) throws IOException {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
        CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
        long line = 1;
        long firstBadLine = 0;
        int badRun = 0;
        boolean otherScriptOrMixed = false;
        boolean ended = false;
        while (!ended) {
            int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
            CoderResult result;
            do {
                result = decoder.decode(bytes, chars.clear(), ended);
                for (int i = 0; i < chars.position(); i++) {
                    char c = chars.get(i);
                    line += c == '\n' ? 1 : 0;
                    otherScriptOrMixed |= c > 127;
                    badRun = 0;
                }
                if (result.isError()) {
                    firstBadLine = firstBadLine == 0 ? line : firstBadLine;
                    badRun += result.length();
                    otherScriptOrMixed |= badRun > LONGEST_WESTERN_RUN;
                    bytes.position(bytes.position() + result.length());
                }
            } while (!result.isUnderflow());
            if (firstBadLine > 0 && otherScriptOrMixed) {
                throw source.error(
                        firstBadLine,
                        "the text is neither all UTF-8 nor all Windows-1252. Save it as UTF-8, or name its encoding,"
                                + " as in --encoding windows-1251.");
            }
            bytes.compact();
        }
        return firstBadLine == 0 ? UTF_8 : WINDOWS_1252;
    }
}
