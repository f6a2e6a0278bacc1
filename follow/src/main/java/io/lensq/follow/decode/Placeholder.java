package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** What Debezium sends in place of a long value that an update left as it was. */
public final class Placeholder {
    private static final String TEXT = "__debezium_unavailable_value";
    private static final String AS_BYTES = Base64.getEncoder().encodeToString(TEXT.getBytes(UTF_8));

    private Placeholder() {}

    public static boolean matches(@Nullable String text) {
        return TEXT.equals(text) || AS_BYTES.equals(text);
    }
}
