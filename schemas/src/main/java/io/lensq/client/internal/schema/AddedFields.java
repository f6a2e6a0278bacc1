package io.lensq.client.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Finds what a record holds that the schemas of an earlier release cannot. */
public final class AddedFields {

    /** The header that carries such fields, as JSON, beside a value in an earlier schema. */
    public static final String HEADER = "lensq.fields";

    /** A field that was added, or whose type has grown. */
    private record Changed(int position, SchemaRelease since, Schema type) {}

    // Updates come by the million, so only these few fields are looked at.
    private static final Map<Class<?>, List<Changed>> CHANGED = new ConcurrentHashMap<>();

    private AddedFields() {}

    /** The oldest release whose schema holds all of the record, and of the records inside it. */
    public static SchemaRelease oldestThatHolds(SpecificRecord record) {
        SchemaRelease oldest = SchemaRelease.V1_0;
        for (Changed field : CHANGED.computeIfAbsent(record.getClass(), type -> changedIn(record.getSchema()))) {
            Object value = record.get(field.position);
            if (value != null) {
                oldest = later(oldest, later(field.since, oldestThatHolds(value, field.type)));
            }
        }
        return oldest;
    }

    private static SchemaRelease oldestThatHolds(Object value, Schema type) {
        if (value instanceof Enum<?> symbol) {
            return SchemaRelease.of(type, symbol.name());
        }
        return value instanceof SpecificRecord inner ? oldestThatHolds(inner) : SchemaRelease.V1_0;
    }

    private static List<Changed> changedIn(Schema record) {
        return record.getFields().stream()
                .filter(field -> SchemaRelease.of(field) != SchemaRelease.V1_0 || hasGrown(field.schema()))
                .map(field -> new Changed(field.pos(), SchemaRelease.of(field), field.schema()))
                .toList();
    }

    private static boolean hasGrown(Schema type) {
        return switch (type.getType()) {
            case RECORD -> !changedIn(type).isEmpty();
            case ENUM ->
                type.getEnumSymbols().stream().anyMatch(symbol -> SchemaRelease.of(type, symbol) != SchemaRelease.V1_0);
            case UNION -> type.getTypes().stream().anyMatch(AddedFields::hasGrown);
            default -> false;
        };
    }

    private static SchemaRelease later(SchemaRelease a, SchemaRelease b) {
        return a.isAfter(b) ? a : b;
    }
}
