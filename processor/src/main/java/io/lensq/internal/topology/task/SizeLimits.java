package io.lensq.internal.topology.task;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How large the records on the public topics may be. It starts from a default broker's limit. Thread-safe. */
public final class SizeLimits {
    /** What the internal topics and the producers must take: a piece of a large value, with room for its envelope. */
    public static final int INTERNAL_BYTES = 1_000_000;

    /** What a public topic must take: twice what the fields outside a record's lists may need. */
    public static final int LEAST_OUTPUT_BYTES = 64 << 10;

    /** No record is larger, whatever the topic takes, so that it passes any mirror with Kafka's defaults. */
    private static final int MOST_BYTES = 1 << 20;

    /** For the bytes of the batch and of the record that are neither key, value nor header. */
    private static final int FRAMING_BYTES = 512;

    /** A command's id as key and as escaped JSON takes up to 10 kB. The rest is for warnings and single numbers. */
    private static final int OTHER_FIELDS_BYTES = 32 << 10;

    private final Map<Sink, Integer> limits = new ConcurrentHashMap<>();

    public void set(Sink sink, long batchBytes) {
        limits.put(sink, (int) Math.min(MOST_BYTES, batchBytes));
    }

    /** For a record's key, value and headers together. */
    int recordBytes(Sink sink) {
        return limits.getOrDefault(sink, MOST_BYTES) - FRAMING_BYTES;
    }

    /** For all the lists of a descriptor, which goes out both alone and in a reply. */
    public int descriptorListBytes() {
        return Math.min(listBytes(Sink.SOLUTIONS), listBytes(Sink.REPLIES));
    }

    /** For all the lists of one record, as {@link RecordSize} counts them. */
    public int listBytes(Sink sink) {
        return Math.max(0, Math.min(RecordSize.LIST_BYTES, recordBytes(sink) - OTHER_FIELDS_BYTES));
    }
}
