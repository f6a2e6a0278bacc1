package io.lensq.internal.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.common.Label;
import java.util.Arrays;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Upper bounds on the bytes that parts of an output record take. They are those of JSON, the longest encoding. */
public final class RecordSize {
    /** What the lists of one record may take in all; the rest of a megabyte is for its other fields. */
    public static final int LIST_BYTES = 960_000;

    public static final int REAL = "-1.2345678901234567E-100,".length();
    public static final int COMPLEX = 2 * REAL + "{\"re\":\"im\":}".length();

    private static final int ESCAPED = "\\u0000".length();
    private static final int QUOTES_AND_COLON = 3;

    /** The two lengths that precede a header, as varints. */
    private static final int HEADER_LENGTHS = 10;

    private RecordSize() {}

    public static int of(Label label) {
        String text = label.toString();
        int size = QUOTES_AND_COLON;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || Character.isSurrogate(c)) {
                size += ESCAPED;
            } else if (c >= 0x80) {
                size += 3;
            } else {
                size += c == '"' || c == '\\' ? 2 : 1;
            }
        }
        return size;
    }

    public static int of(Label label, boolean real) {
        return of(label) + (real ? REAL : COMPLEX);
    }

    public static int of(Headers headers) {
        return Arrays.stream(headers.toArray()).mapToInt(RecordSize::of).sum();
    }

    static int of(Header header) {
        return HEADER_LENGTHS
                + header.key().getBytes(UTF_8).length
                + (header.value() == null ? 0 : header.value().length);
    }
}
