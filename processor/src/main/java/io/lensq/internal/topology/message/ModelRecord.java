package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.options.Option;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * A model in the topic that lists the models.
 *
 * <pre>
 * version                      all that 1.0.0 writes
 * progress, the option reading 1.1.0 adds these unless both are empty
 * incarnation, other options
 * </pre>
 *
 * An instance refuses to start beside a version that it does not know, so a release raises this one only if no earlier
 * release may run on its state at all.
 *
 * @param progress what a long solve is doing, if one runs
 * @param options those that are set, as text; only {@code reading} if an earlier release wrote the record
 * @param incarnation differs between a model and any other that has had its name, unless earlier releases made both.
 *     Empty if an earlier release wrote the record, which says nothing about the model.
 */
public record ModelRecord(String progress, Map<String, String> options, OptionalLong incarnation) {
    public static final Format FORMAT = new Format("list of models", 1);

    public static ModelRecord read(byte[] value) {
        ByteReader in = FORMAT.reader(value);
        String progress = in.hasMore() ? in.text() : "";
        String reading = in.hasMore() ? in.text() : "";
        OptionalLong incarnation = in.hasMore() ? OptionalLong.of(in.count()) : OptionalLong.empty();
        Map<String, String> options = new TreeMap<>();
        for (int left = in.hasMore() ? in.size() : 0; left > 0; left--) {
            options.put(in.text(), in.text());
        }
        if (!reading.isEmpty()) {
            options.put(Option.READING.name(), reading);
        }
        return new ModelRecord(progress, options, incarnation);
    }

    public static String progressIn(byte[] value) {
        return read(value).progress;
    }

    public static String readingIn(byte[] value) {
        return read(value).reading();
    }

    /** The definition of the model's features; empty if it has none. */
    public String reading() {
        String text = options.getOrDefault(Option.READING.name(), "");
        return text.equals(Option.READING.unset()) ? "" : text;
    }

    public byte[] toBytes() {
        Map<String, String> others = new TreeMap<>(options);
        others.remove(Option.READING.name());
        ByteWriter out = FORMAT.writer().text(progress).text(reading());
        out.count(incarnation.orElseThrow()).count(others.size());
        others.forEach((name, text) -> out.text(name).text(text));
        return out.toArray();
    }
}
