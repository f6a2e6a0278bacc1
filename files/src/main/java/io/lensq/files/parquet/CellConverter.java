package io.lensq.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.features.input.Line;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.files.input.HalfFloats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Spells a column's stored values as cells, by what its annotation says that they mean. */
final class CellConverter extends PrimitiveConverter {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private enum Meaning {
        NUMBER,
        UNSIGNED,
        DECIMAL,
        HALF_FLOAT,
        DATE,
        TIMESTAMP,
        TEXT,
        UUID,
        OTHER
    }

    private final SchemaElement column;
    private final LogicalType logical;
    private final Meaning meaning;
    private String[] dictionary = new String[0];
    private String cell = "";

    CellConverter(SchemaElement column) {
        this.column = column;
        logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        meaning = meaning();
    }

    // Older writers give only the converted type, and newer meanings have only a logical one.
    private Meaning meaning() {
        ConvertedType converted = column.getConverted_type();
        String old = converted == null ? "" : converted.name();
        if (logical.isSetDECIMAL() || old.equals("DECIMAL")) {
            return Meaning.DECIMAL;
        }
        if (logical.isSetTIMESTAMP() || old.startsWith("TIMESTAMP") || column.getType() == Type.INT96) {
            return Meaning.TIMESTAMP;
        }
        if (logical.isSetDATE() || old.equals("DATE")) {
            return Meaning.DATE;
        }
        if (logical.isSetTIME() || logical.isSetBSON() || old.matches("TIME_.*|BSON")) {
            return Meaning.OTHER;
        }
        if ((logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned()) || old.startsWith("UINT")) {
            return Meaning.UNSIGNED;
        }
        if (column.getType() == Type.FIXED_LEN_BYTE_ARRAY) {
            return logical.isSetFLOAT16() ? Meaning.HALF_FLOAT : logical.isSetUUID() ? Meaning.UUID : Meaning.OTHER;
        }
        return column.getType() == Type.BYTE_ARRAY ? Meaning.TEXT : Meaning.NUMBER;
    }

    FieldType type() {
        return switch (meaning) {
            case NUMBER, UNSIGNED, DECIMAL, HALF_FLOAT -> FieldType.NUMBER;
            case DATE, TIMESTAMP -> FieldType.DATE;
            case TEXT, UUID -> FieldType.TEXT;
            case OTHER -> FieldType.OTHER;
        };
    }

    /** Whether it holds what a clock showed, in no stated zone. */
    boolean hasLocalTimes() {
        return logical.isSetTIMESTAMP() && !logical.getTIMESTAMP().isIsAdjustedToUTC();
    }

    /** The value that was added last. */
    String cell() {
        return cell;
    }

    @Override
    public boolean hasDictionarySupport() {
        return true;
    }

    @Override
    public void setDictionary(Dictionary values) {
        dictionary = new String[values.getMaxId() + 1];
        for (int id = 0; id < dictionary.length; id++) {
            switch (column.getType()) {
                case BOOLEAN -> addBoolean(values.decodeToBoolean(id));
                case INT32 -> addInt(values.decodeToInt(id));
                case INT64 -> addLong(values.decodeToLong(id));
                case FLOAT -> addFloat(values.decodeToFloat(id));
                case DOUBLE -> addDouble(values.decodeToDouble(id));
                default -> addBinary(values.decodeToBinary(id));
            }
            dictionary[id] = cell;
        }
    }

    @Override
    public void addValueFromDictionary(int id) {
        cell = dictionary[id];
    }

    @Override
    public void addBoolean(boolean value) {
        cell = Boolean.toString(value);
    }

    @Override
    public void addFloat(float value) {
        addDouble(value);
    }

    @Override
    public void addDouble(double value) {
        cell = Line.cellOf(value);
    }

    @Override
    public void addInt(int value) {
        addLong(meaning == Meaning.UNSIGNED ? Integer.toUnsignedLong(value) : value);
    }

    @Override
    public void addLong(long value) {
        cell = switch (meaning) {
            case UNSIGNED -> Long.toUnsignedString(value);
            case DECIMAL -> decimal(BigInteger.valueOf(value));
            case DATE -> LocalDate.ofEpochDay(value).toString();
            case TIMESTAMP -> timestamp(value).toString();
            default -> Long.toString(value);
        };
    }

    @Override
    public void addBinary(Binary value) {
        ByteBuffer bytes = value.toByteBuffer().slice();
        cell = switch (meaning) {
            case DECIMAL -> decimal(new BigInteger(value.getBytes()));
            case HALF_FLOAT ->
                Line.cellOf(
                        HalfFloats.toDouble(bytes.order(ByteOrder.LITTLE_ENDIAN).getShort()));
            case UUID -> new UUID(bytes.getLong(), bytes.getLong()).toString();
            case TIMESTAMP ->
                impalaTimestamp(bytes.order(ByteOrder.LITTLE_ENDIAN)).toString();
            default -> text(bytes);
        };
    }

    private String decimal(BigInteger unscaled) {
        return new BigDecimal(
                        unscaled, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale())
                .toString();
    }

    private Instant timestamp(long count) {
        TimeUnit unit = logical.isSetTIMESTAMP() ? logical.getTIMESTAMP().getUnit() : null;
        if (unit == null ? column.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS : unit.isSetMILLIS()) {
            return Instant.ofEpochMilli(count);
        }
        return Instant.EPOCH.plus(count, unit != null && unit.isSetNANOS() ? ChronoUnit.NANOS : ChronoUnit.MICROS);
    }

    /** Nanoseconds of the day, then a Julian day. */
    private static Instant impalaTimestamp(ByteBuffer bytes) {
        long nanos = bytes.getLong();
        return Instant.EPOCH
                .plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .plusNanos(nanos);
    }

    // Old writers leave strings unannotated, so bytes are text wherever they can be.
    private static String text(ByteBuffer bytes) {
        try {
            return Line.tidy(UTF_8.newDecoder().decode(bytes).toString());
        } catch (CharacterCodingException e) {
            return JsonFields.LIST;
        }
    }
}
