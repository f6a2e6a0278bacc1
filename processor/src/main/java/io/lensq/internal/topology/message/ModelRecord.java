package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.Format;

/**
 * The value of a model in the topic that lists the models: the format version, and then two texts, which are left out if
 * both are empty. One says what a long solve is doing, and the other is the option {@code reading}, which lets {@code
 * predict} work without a processor. An instance refuses to start beside a version that it does not know, so a release
 * raises this one only if no earlier release may run on its state at all.
 */
public final class ModelRecord {

    public static final Format FORMAT = new Format("list of models", 1);

    private ModelRecord() {}

    /** The progress is empty unless a long solve runs. */
    public static byte[] of(String progress, String reading) {
        boolean bare = progress.isEmpty() && reading.isEmpty();
        return (bare ? FORMAT.writer() : FORMAT.writer().text(progress).text(reading)).toArray();
    }

    public static String readingIn(byte[] value) {
        ByteReader in = FORMAT.reader(value);
        if (in.hasMore()) {
            in.text();
        }
        return in.hasMore() ? in.text() : "";
    }

    public static String progressIn(byte[] value) {
        ByteReader in = FORMAT.reader(value);
        return in.hasMore() ? in.text() : "";
    }
}
