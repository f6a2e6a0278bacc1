package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Options as bytes: their count, and then each one's name and text. A null stands for the default. */
public final class OptionsCodec {
    private OptionsCodec() {}

    public static ByteWriter write(ByteWriter out, Map<String, ? extends @Nullable String> options) {
        out.count(options.size());
        options.forEach((name, value) -> {
            out.text(name).bool(value != null);
            if (value != null) {
                out.text(value);
            }
        });
        return out;
    }

    public static Map<String, @Nullable String> read(ByteReader in) {
        Map<String, @Nullable String> options = new TreeMap<>();
        for (int left = in.size(); left > 0; left--) {
            options.put(in.text(), in.bool() ? in.text() : null);
        }
        return options;
    }
}
