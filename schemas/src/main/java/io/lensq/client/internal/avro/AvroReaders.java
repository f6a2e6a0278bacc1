package io.lensq.client.internal.avro;

import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Avro's schema resolution, done once for each writer's schema. As the specification has it, a branch or a symbol that
 * lensq cannot take is a fault only in the records that use it.
 */
public final class AvroReaders {
    public interface Reader {
        @Nullable
        Object read(AvroInput input);
    }

    // Dense rows are often mostly zeros.
    private static final Double ZERO = 0.0;

    private AvroReaders() {}

    public static Reader resolve(Schema writer, Schema wanted) {
        if (writer.isUnion()) {
            return union(writer, wanted);
        }
        for (Schema.Type type : promotions(writer.getType())) {
            Schema branch = GeneratedClasses.branch(wanted, type);
            if (branch != null) {
                return convert(writer, branch);
            }
        }
        return refuse("must be " + GeneratedClasses.describe(wanted) + ", not an Avro "
                + writer.getType().getName());
    }

    static Reader refuse(String predicate) {
        return input -> {
            throw new Fault(predicate);
        };
    }

    /** What a type may be read as, best first. */
    private static List<Schema.Type> promotions(Schema.Type written) {
        return switch (written) {
            case INT -> List.of(Schema.Type.INT, Schema.Type.LONG, Schema.Type.DOUBLE);
            case LONG -> List.of(Schema.Type.LONG, Schema.Type.DOUBLE);
            case FLOAT -> List.of(Schema.Type.DOUBLE);
            case BYTES -> List.of(Schema.Type.STRING);
            default -> List.of(written);
        };
    }

    private static Reader convert(Schema writer, Schema wanted) {
        // A decimal is stored as bytes, and would pass for text.
        if (writer.getLogicalType() != null && writer.getLogicalType().getName().equals("decimal")) {
            return refuse("must be " + GeneratedClasses.describe(wanted) + ", not an Avro decimal");
        }
        return switch (wanted.getType()) {
            case NULL -> input -> null;
            case BOOLEAN -> AvroInput::readBoolean;
            case INT -> AvroInput::readInt;
            case LONG ->
                GeneratedClasses.isInstant(wanted)
                        ? input -> Instant.ofEpochMilli(input.readLong())
                        : AvroInput::readLong;
            case DOUBLE -> number(writer.getType());
            case STRING -> AvroInput::readString;
            case ENUM -> symbol(writer.getEnumSymbols(), GeneratedClasses.constants(wanted));
            case ARRAY -> list(resolve(writer.getElementType(), wanted.getElementType()));
            case MAP -> map(resolve(writer.getValueType(), wanted.getValueType()));
            case RECORD -> AvroRecordReader.resolve(writer, wanted);
            default -> throw new IllegalArgumentException("no lensq schema has a " + wanted.getType());
        };
    }

    private static Reader number(Schema.Type written) {
        return switch (written) {
            case DOUBLE -> input -> finite(input.readDouble());
            case FLOAT -> input -> finite(input.readFloat());
            default -> input -> (double) input.readLong();
        };
    }

    private static Double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new Fault("must be a finite number, not " + value);
        }
        return Double.doubleToRawLongBits(value) == 0 ? ZERO : Double.valueOf(value);
    }

    private static Reader union(Schema writer, Schema wanted) {
        Reader[] branches = writer.getTypes().stream()
                .map(branch -> resolve(branch, wanted))
                .toArray(Reader[]::new);
        // Nearly every value of a long record is a double, so that branch is spared the call through the array.
        Integer doubles = writer.getIndexNamed(Schema.Type.DOUBLE.getName());
        int direct = doubles != null && GeneratedClasses.branch(wanted, Schema.Type.DOUBLE) != null ? doubles : -1;
        return input -> {
            int choice = input.readChoice(branches.length);
            return choice == direct ? finite(input.readDouble()) : branches[choice].read(input);
        };
    }

    private static Reader symbol(List<String> symbols, Map<String, Enum<?>> constants) {
        Enum<?>[] byChoice = symbols.stream()
                .map(symbol -> constants.get(GeneratedClasses.word(symbol)))
                .toArray(Enum<?>[]::new);
        return input -> {
            int choice = input.readChoice(byChoice.length);
            if (byChoice[choice] == null) {
                String symbol = symbols.get(choice);
                throw new Fault(
                        "cannot be " + UserText.quote(symbol) + "; " + Spelling.suggest(symbol, constants.keySet()));
            }
            return byChoice[choice];
        };
    }

    private static Reader list(Reader items) {
        return input -> {
            int count = input.readCount();
            List<@Nullable Object> list = new ArrayList<>(count);
            for (; count > 0; count = input.readCount()) {
                try {
                    for (int i = 0; i < count; i++) {
                        list.add(items.read(input));
                    }
                } catch (Fault fault) {
                    throw fault.atIndex(list.size());
                }
            }
            return list;
        };
    }

    private static Reader map(Reader values) {
        return input -> {
            int count = input.readCount();
            Map<String, @Nullable Object> map = new LinkedHashMap<>(count * 4 / 3 + 1);
            for (; count > 0; count = input.readCount()) {
                for (int i = 0; i < count; i++) {
                    String key = input.readString();
                    int size = map.size();
                    try {
                        map.put(key, values.read(input));
                    } catch (Fault fault) {
                        throw fault.atKey(key);
                    }
                    if (map.size() == size) {
                        throw Fault.repeated(key);
                    }
                }
            }
            return map;
        };
    }
}
