package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** An input record as it came, kept for the dead letters. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Received(
        String topic,
        int partition,
        long offset,
        byte @Nullable [] key,
        byte @Nullable [] value,
        List<Header> headers) {

    static Received read(ByteReader in) {
        return new Received(
                in.text(),
                in.size(),
                in.count(),
                readOptional(in),
                readOptional(in),
                in.list(header -> new RecordHeader(header.text(), readOptional(header))));
    }

    ByteWriter write(ByteWriter out) {
        writeOptional(out.text(topic).count(partition).count(offset), key);
        writeOptional(out, value);
        return out.list(headers, (each, header) -> writeOptional(each.text(header.key()), header.value()));
    }

    private static byte @Nullable [] readOptional(ByteReader in) {
        return in.bool() ? in.bytes() : null;
    }

    private static void writeOptional(ByteWriter out, byte @Nullable [] bytes) {
        out.bool(bytes != null);
        if (bytes != null) {
            out.bytes(bytes);
        }
    }
}
