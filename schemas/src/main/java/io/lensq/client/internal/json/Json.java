package io.lensq.client.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.lensq.avro.Command;
import io.lensq.avro.Update;
import io.lensq.client.internal.schema.AddedFields;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.SchemaRelease;
import io.lensq.client.internal.schema.UserText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** The JSON form of the records. */
public final class Json {
    public static final JsonFactory FACTORY = JsonFactory.builder()
            // Column labels are field names, and there can be millions: a table of them would be copied for each
            // record.
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            // Parsed only so that the refusal can name the field.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .build())
            .build();

    // An unknown field in input is most likely a typo. In output it comes from a later release, and is harmless.
    private static final Map<Class<?>, JsonRecordReader> READERS = GeneratedClasses.RECORDS.entrySet().stream()
            .collect(Collectors.toUnmodifiableMap(
                    Map.Entry::getKey,
                    type -> new JsonRecordReader(
                            type.getValue(), type.getKey() != Update.class && type.getKey() != Command.class)));

    /** The parts of Jackson's messages that speak of its own settings. */
    private static final Pattern JACKSON_ADVICE =
            Pattern.compile(": enable `.*| \\(not recognized as.*| \\(for \\w+ starting at.*|, from `[^`]*`");

    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private Json() {}

    /** One line. Throws {@link IllegalArgumentException} if a required field is not set. */
    public static String write(SpecificRecord record) {
        return new String(toBytes(record), UTF_8);
    }

    public static byte[] toBytes(SpecificRecord record) {
        return toBytes(record, JsonWriter::writeRecord);
    }

    /** The value of the header {@link AddedFields#HEADER}. */
    public static byte[] fieldsAddedAfter(SchemaRelease release, SpecificRecord record) {
        return toBytes(record, (json, whole) -> JsonWriter.writeAddedFields(json, whole, release));
    }

    public static void readAddedFields(byte[] header, SpecificRecord into) {
        try (JsonParser json = FACTORY.createParser(header)) {
            json.nextToken();
            GeneratedClasses.lookUp(READERS, into.getClass()).readInto(json, into);
        } catch (IOException e) {
            throw new Fault("has a header " + AddedFields.HEADER + " that is not valid JSON");
        }
    }

    private interface Writer {
        void write(JsonGenerator json, SpecificRecord record) throws IOException;
    }

    private static byte[] toBytes(SpecificRecord record, Writer writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            writer.write(json, record);
        } catch (Fault fault) {
            throw new IllegalArgumentException(fault.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Whether the first thing in the value is an opening brace or bracket. */
    public static boolean startsLikeJson(byte[] value) {
        boolean marked =
                value.length > 2 && value[0] == (byte) 0xEF && value[1] == (byte) 0xBB && value[2] == (byte) 0xBF;
        int at = marked ? 3 : 0;
        while (at < value.length && Character.isWhitespace(value[at])) {
            at++;
        }
        return at < value.length && (value[at] == '{' || value[at] == '[');
    }

    public static boolean isInBraces(byte[] value) {
        int end = value.length;
        while (end > 0 && Character.isWhitespace(value[end - 1])) {
            end--;
        }
        return startsLikeJson(value) && value[end - 1] == '}';
    }

    public static SpecificRecord read(Class<?> type, byte[] value) {
        String text = UserText.decode(value, 0, value.length);
        try (JsonParser json = FACTORY.createParser(text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new Fault("must be one JSON object, not a list; send each object as a record of its own");
            }
            SpecificRecord record = GeneratedClasses.lookUp(READERS, type).read(json);
            if (hasMore(json)) {
                throw new Fault("goes on after its closing brace; send one JSON object in each record");
            }
            return record;
        } catch (JsonEOFException e) {
            throw new Fault("ends before its JSON does; send the whole object in one record");
        } catch (StreamConstraintsException e) {
            throw new Fault("is past a limit: " + reason(e));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new Fault("is not valid JSON" + place + ": " + reason(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean hasMore(JsonParser json) throws IOException {
        try {
            return json.nextToken() != null;
        } catch (JsonProcessingException e) {
            return true;
        }
    }

    private static String reason(JsonProcessingException e) {
        return UserText.cut(JACKSON_ADVICE.matcher(e.getOriginalMessage()).replaceAll(""), 160);
    }
}
