package io.lensq.follow.plan;

import io.lensq.internal.matrix.ModelNames;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** The model of each value of {@code --group-by}. Stored rows rely on these names, so they cannot change. */
public final class GroupNames {
    private static final int LONGEST_NAME = 128;
    private static final String HASH_MARK = "--";

    /** 64 bits: the chance of a clash among the 10,000 models that an application may have is 3e-12. */
    private static final int HASH_DIGITS = 16;

    /** The longest name of a follower that leaves room for a dot and a hash. */
    public static final int LONGEST_STEM = LONGEST_NAME - 1 - HASH_MARK.length() - HASH_DIGITS;

    private static final Pattern HASHED = Pattern.compile(".*" + HASH_MARK + "[0-9a-f]{" + HASH_DIGITS + "}");

    private GroupNames() {}

    /** {@code stem.value} where that is a name. Otherwise a readable part of the value, and a hash of all of it. */
    public static String of(String stem, String value) {
        String plain = stem + "." + value;
        boolean looksHashed = value.contains(HASH_MARK) && HASHED.matcher(value).matches();
        if (!value.isEmpty() && ModelNames.isValid(plain) && !looksHashed) {
            return plain;
        }
        String readable = Normalizer.normalize(value, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\w.-]+", "_");
        int room = Math.min(readable.length(), LONGEST_STEM - stem.length());
        return stem + "." + readable.substring(0, room) + HASH_MARK
                + Digest.hex(value).substring(0, HASH_DIGITS);
    }
}
