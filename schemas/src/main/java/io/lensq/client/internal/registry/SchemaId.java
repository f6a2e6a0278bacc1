package io.lensq.client.internal.registry;

import io.lensq.client.internal.schema.Fault;
import java.nio.ByteBuffer;
import java.util.UUID;

/**
 * How a record names its schema in a Schema Registry, either in front of the value or in a header. Big-endian.
 *
 * <pre>00 | id, 4 bytes      or      01 | GUID, 16 bytes</pre>
 */
public sealed interface SchemaId {
    String HEADER = "__value_schema_id";
    int PREFIX_BYTES = 1 + Integer.BYTES;

    /** Where the registry serves the schema. */
    String route();

    record Serial(int id) implements SchemaId {
        @Override
        public String route() {
            return "/schemas/ids/" + id;
        }

        byte[] toPrefix() {
            return ByteBuffer.allocate(PREFIX_BYTES).put((byte) 0).putInt(id).array();
        }

        @Override
        public String toString() {
            return "schema id " + id;
        }
    }

    record Guid(UUID guid) implements SchemaId {
        @Override
        public String route() {
            return "/schemas/guids/" + guid;
        }

        @Override
        public String toString() {
            return "schema GUID " + guid;
        }
    }

    static boolean prefixes(byte[] value) {
        return value.length >= PREFIX_BYTES && value[0] == 0;
    }

    static SchemaId parse(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (prefixes(bytes) && buffer.getInt(1) >= 0) {
            return new Serial(buffer.getInt(1));
        }
        if (bytes.length > 2 * Long.BYTES && bytes[0] == 1) {
            return new Guid(new UUID(buffer.getLong(1), buffer.getLong(1 + Long.BYTES)));
        }
        throw new Fault("has a broken schema id; it must be 00 and a 4-byte id, or in the header " + HEADER
                + " also 01 and a 16-byte GUID");
    }
}
