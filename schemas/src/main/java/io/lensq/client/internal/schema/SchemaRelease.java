package io.lensq.client.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The releases that changed a schema, the oldest first. Each has what lensq.avdl does not mark as added later. */
public enum SchemaRelease {
    V1_0("1.0"),
    V1_1("1.1"),
    V1_2("1.2");

    private static final String SINCE = "since";
    private static final Map<SchemaRelease, Map<String, Schema>> SCHEMAS = new ConcurrentHashMap<>();

    private final String number;

    SchemaRelease(String number) {
        this.number = number;
    }

    public static Optional<SchemaRelease> numbered(String number) {
        return Arrays.stream(values()).filter(r -> r.number.equals(number)).findFirst();
    }

    public static List<String> numbers() {
        return Arrays.stream(values()).map(SchemaRelease::number).toList();
    }

    /** The release that added a field to its record. */
    public static SchemaRelease of(Schema.Field field) {
        return marked(field.getProp(SINCE));
    }

    /** The release that added a symbol to its enum. */
    static SchemaRelease of(Schema enumeration, String symbol) {
        return marked(enumeration.getObjectProp(SINCE) instanceof Map<?, ?> marks ? marks.get(symbol) : null);
    }

    private static SchemaRelease marked(@Nullable Object mark) {
        return mark == null
                ? V1_0
                : numbered(mark.toString()).orElseThrow(() -> new IllegalStateException("no release " + mark));
    }

    public String number() {
        return number;
    }

    public boolean isAfter(SchemaRelease other) {
        return compareTo(other) > 0;
    }

    /** This release's schema of a generated record. It has none of the properties that only Java needs. */
    public Schema schemaOf(Schema record) {
        return SCHEMAS.computeIfAbsent(this, release -> new ConcurrentHashMap<>())
                .computeIfAbsent(record.getName(), name -> derive(record));
    }

    private Schema derive(Schema type) {
        return switch (type.getType()) {
            case RECORD ->
                Schema.createRecord(
                        type.getName(),
                        type.getDoc(),
                        type.getNamespace(),
                        false,
                        type.getFields().stream()
                                .filter(field -> !of(field).isAfter(this))
                                .map(this::derive)
                                .toList());
            case ENUM ->
                Schema.createEnum(
                        type.getName(),
                        type.getDoc(),
                        type.getNamespace(),
                        type.getEnumSymbols().stream()
                                .filter(symbol -> !of(type, symbol).isAfter(this))
                                .toList());
            case UNION ->
                Schema.createUnion(type.getTypes().stream().map(this::derive).toList());
            case ARRAY -> Schema.createArray(derive(type.getElementType()));
            case MAP -> Schema.createMap(derive(type.getValueType()));
            case STRING -> Schema.create(Schema.Type.STRING);
            default -> type;
        };
    }

    private Schema.Field derive(Schema.Field field) {
        return new Schema.Field(field, derive(field.schema()));
    }
}
