package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.Format;

/**
 * The value of a model in the topic that lists the models: the format version, and then, while a long solve runs, what
 * it is doing, as text. An instance refuses to start beside a version that it does not know, so a release raises this
 * one only if no earlier release may run on its state at all.
 */
public final class ModelRecord {

    public static final Format FORMAT = new Format("list of models", 1);

    private ModelRecord() {}

    /** The progress is empty unless a long solve runs. */
    public static byte[] of(String progress) {
        return (progress.isEmpty() ? FORMAT.writer() : FORMAT.writer().text(progress)).toArray();
    }

    public static String progressIn(byte[] value) {
        ByteReader in = FORMAT.reader(value);
        return in.hasMore() ? in.text() : "";
    }
}
