package io.lensq.connection;

import io.lensq.avro.Reply;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.avro.SingleObject;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.SchemaFiles;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads a reply even if the processor uses a Schema Registry that this client lacks, or that is away. */
final class ReplyDecoder {
    private ReplyDecoder() {}

    /** Parsed only for a reply that names a registry's schema. */
    private static final class Released {
        static final List<Schema> REPLIES = SchemaFiles.released().stream()
                .filter(schema ->
                        schema.getFullName().equals(Reply.getClassSchema().getFullName()))
                .toList();
    }

    static Reply decode(Wire wire, ConsumerRecord<String, byte[]> record) {
        if (SchemaId.prefixes(record.value())) {
            // Only lensq writes replies, and each release's schema has more fields than the last, so one at most fits.
            for (Schema schema : Released.REPLIES) {
                try {
                    return wire.decode(Reply.class, record.headers(), asSingleObject(schema, record.value()));
                } catch (MalformedRecordException otherRelease) {
                    // Try the next.
                }
            }
        }
        return wire.decode(Reply.class, record.topic(), record.headers(), record.value());
    }

    private static byte[] asSingleObject(Schema schema, byte[] framed) {
        int fields = framed.length - SchemaId.PREFIX_BYTES;
        return ByteBuffer.allocate(SingleObject.HEADER_BYTES + fields)
                .put(SingleObject.header(schema))
                .put(framed, SchemaId.PREFIX_BYTES, fields)
                .array();
    }
}
