package io.lensq.client.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Users' text: decoded strictly, and made short and harmless before it goes into a message. */
public final class UserText {
    private static final int QUOTED_LENGTH = 40;
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private UserText() {}

    /** Strict, because replacing bad bytes would merge distinct labels. */
    public static String decode(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, UTF_8);
        if (text.indexOf(REPLACEMENT_CHARACTER) < 0) {
            return text;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new Fault("is not valid UTF-8; encode text as UTF-8");
        }
    }

    public static String quote(String text) {
        return '"' + cut(text) + '"';
    }

    public static String cut(String text) {
        return cut(text, QUOTED_LENGTH);
    }

    public static String cut(String text, int length) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(length).forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.SURROGATE -> shown.append("\\u%04x".formatted(c));
                default -> shown.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > length ? shown + "..." : shown.toString();
    }
}
