package io.lensq.client.internal;

/** What a record may hold. Each limit is far above what fits in a default broker's 1 MB. */
final class Limits {
    static final int RECORD_BYTES = 16 << 20;
    static final int ENTRIES = 1 << 20;

    static final int NESTING = 32;

    /** A bad command's id or model is copied to its reply, so it must be short. */
    static final int ADDRESS_LENGTH = 1024;

    private Limits() {}
}
