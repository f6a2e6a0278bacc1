package io.lensq.common;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The short name by which a solution says what definition of features it was solved under. */
public final class DefinitionDigest {
    private static final int BYTES = 8;

    private DefinitionDigest() {}

    /** The start of the SHA-256 of the option {@code reading}, in hexadecimal. */
    public static String of(String reading) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(reading.getBytes(StandardCharsets.UTF_8)),
                            0,
                            BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
