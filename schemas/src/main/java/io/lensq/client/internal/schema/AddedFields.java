package io.lensq.client.internal.schema;

import io.lensq.avro.Action;
import io.lensq.avro.Update;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The fields that 1.0.0 does not have. Each is marked {@code since} in its schema, stands last, and may be null. */
public final class AddedFields {

    /** The header that carries them, as JSON, beside a value in the schema of 1.0.0. */
    public static final String HEADER = "lensq.fields";

    private AddedFields() {}

    public static boolean isAdded(Schema.Field field) {
        return field.getProp("since") != null;
    }

    static boolean areIn(Schema record) {
        return record.getFields().stream().anyMatch(AddedFields::isAdded);
    }

    /** Whether the record, or one inside it, holds something that its first schema cannot. */
    public static boolean areUsedBy(SpecificRecord record) {
        if (record instanceof Update update) {
            // Updates are the one record that comes by the million.
            return update.getWeight() != null;
        }
        for (Schema.Field field : record.getSchema().getFields()) {
            Object value = record.get(field.pos());
            if (value != null && (isAdded(field) || holdsAdded(field, value, record.getSchema()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean holdsAdded(Schema.Field field, Object value, Schema record) {
        if (value instanceof Action action) {
            return !SchemaFiles.first(record).getField(field.name()).schema().hasEnumSymbol(action.name());
        }
        return value instanceof SpecificRecord inner && areUsedBy(inner);
    }
}
