package io.lensq.client.internal.schema;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.ExportedRow;
import io.lensq.avro.Op;
import io.lensq.avro.Outlier;
import io.lensq.avro.Reply;
import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.avro.Status;
import io.lensq.avro.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The link from the schemas to their generated classes, without reflection. */
public final class GeneratedClasses {
    /** The records that stand on a topic. */
    public static final Map<Class<? extends SpecificRecord>, Schema> RECORDS = Map.of(
            Update.class, Update.getClassSchema(),
            Command.class, Command.getClassSchema(),
            Reply.class, Reply.getClassSchema(),
            Solution.class, Solution.getClassSchema(),
            SampleBatch.class, SampleBatch.getClassSchema());

    private GeneratedClasses() {}

    public static <V> V lookUp(Map<? extends Class<?>, V> byClass, Class<?> type) {
        V found = byClass.get(type);
        if (found == null) {
            throw new IllegalArgumentException(type.getName() + " is not a record of a lensq topic");
        }
        return found;
    }

    public static Supplier<SpecificRecord> constructor(Schema record) {
        return switch (record.getName()) {
            case "Update" -> Update::new;
            case "Command" -> Command::new;
            case "Reply" -> Reply::new;
            case "Solution" -> Solution::new;
            case "SampleBatch" -> SampleBatch::new;
            case "Complex" -> Complex::new;
            case "Statistics" -> Statistics::new;
            case "ExportedRow" -> ExportedRow::new;
            case "Outlier" -> Outlier::new;
            default -> throw new IllegalArgumentException("no class for " + record.getName());
        };
    }

    /** An enum's constants by their spelling in JSON. */
    public static Map<String, Enum<?>> constants(Schema enumeration) {
        Enum<?>[] constants = switch (enumeration.getName()) {
            case "Op" -> Op.values();
            case "Action" -> Action.values();
            case "Status" -> Status.values();
            default -> throw new IllegalArgumentException("no class for " + enumeration.getName());
        };
        Map<String, Enum<?>> byWord = new LinkedHashMap<>();
        for (Enum<?> constant : constants) {
            byWord.put(word(constant.name()), constant);
        }
        return byWord;
    }

    /** A field's name in JSON, which it may share with another field that is never set beside it. */
    public static String jsonName(Schema.Field field) {
        return Objects.requireNonNullElse(field.getProp("jsonName"), field.name());
    }

    public static String word(String symbol) {
        return symbol.toLowerCase(Locale.ROOT);
    }

    /** The default of a field that has one. A supplier, because records are mutable and must not share a list. */
    public static Supplier<@Nullable Object> fallback(Schema.Field field) {
        Object value = field.defaultVal();
        if (value instanceof List<?> items) {
            return () -> new ArrayList<>(items);
        }
        if (field.schema().getType() == Schema.Type.ENUM) {
            Enum<?> constant = constants(field.schema()).get(word(value.toString()));
            return () -> constant;
        }
        return JsonProperties.NULL_VALUE.equals(value) ? () -> null : () -> value;
    }

    public static List<String> fieldNames(Schema record) {
        return record.getFields().stream().map(Schema.Field::name).toList();
    }

    /** The branches of a union; any other schema is its own only branch. */
    public static List<Schema> branches(Schema schema) {
        return schema.isUnion() ? schema.getTypes() : List.of(schema);
    }

    public static @Nullable Schema branch(Schema schema, Schema.Type type) {
        return branches(schema).stream()
                .filter(branch -> branch.getType() == type)
                .findFirst()
                .orElse(null);
    }

    public static boolean isInstant(Schema schema) {
        return LogicalTypes.timestampMillis().equals(schema.getLogicalType());
    }

    /** What a value of this schema is, to complete "must be". */
    public static String describe(Schema schema) {
        return switch (schema.getType()) {
            case UNION ->
                String.join(
                        " or ",
                        schema.getTypes().stream()
                                .filter(branch -> branch.getType() != Schema.Type.NULL)
                                .map(GeneratedClasses::describe)
                                .toList());
            case BOOLEAN -> "true or false";
            case INT, LONG -> isInstant(schema) ? "a time such as 2030-01-31T12:00:00Z" : "an integer";
            case DOUBLE -> "a number";
            case STRING -> "text";
            case ENUM -> "one of " + String.join(", ", constants(schema).keySet());
            case ARRAY -> "a list";
            default -> schema.getName().equals("Complex") ? "{\"re\":..., \"im\":...}" : "an object";
        };
    }
}
