package io.lensq.client.internal.schema;

/** What a record may hold. Each limit is far above what fits in a default broker's 1 MB. */
public final class Limits {
    public static final int RECORD_BYTES = 16 << 20;
    public static final int ENTRIES = 1 << 20;

    public static final int NESTING = 32;

    /** A bad command's id or model is copied to its reply, so it must be short. */
    public static final int ADDRESS_LENGTH = 1024;

    private Limits() {}
}
