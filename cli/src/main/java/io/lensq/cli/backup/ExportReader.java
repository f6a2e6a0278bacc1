package io.lensq.cli.backup;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.common.Label;
import io.lensq.connection.report.Numbers;
import io.lensq.internal.matrix.ModelNames;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.RowChange;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ExportWriter} wrote, and refuses whatever the processor would, or is not whole. */
public final class ExportReader {
    /** Even with the longest labels, so many entries fit in a record of a default broker. */
    private static final int ENTRIES_IN_AN_UPDATE = 3000;

    private static final Set<String> ROW_FIELDS = Set.of("row", "values", "target", "weight", "time");
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    /** What a whole export holds beside its rows. */
    public record Contents(String model, Map<String, Object> options, long rows) {}

    private final ExportFile file;
    private final @Nullable String model;
    private final ObjLongConsumer<Update> sink;
    private long lines;
    private long rows;
    private @Nullable String lastLabel;

    private ExportReader(ExportFile file, @Nullable String model, ObjLongConsumer<Update> sink) {
        this.file = file;
        this.model = model;
        this.sink = sink;
    }

    /** Reads all of it. Throws {@link Failure} unless it can be imported. */
    public static Contents check(ExportFile file) {
        return new ExportReader(file, null, (update, time) -> {}).read();
    }

    /** Gives the updates that make the rows in an empty model, each with its timestamp. */
    public static void forEachUpdate(ExportFile file, String model, ObjLongConsumer<Update> sink) {
        new ExportReader(file, model, sink).read();
    }

    private Contents read() {
        try (InputStream in = file.read();
                JsonParser json = JSON.createParser(in)) {
            JsonNode header = next(json);
            Map<String, Object> options = options(header);
            String exported = header.path("model").asText();
            JsonNode line = next(json);
            for (; !line.has("end"); line = next(json)) {
                row(Objects.requireNonNullElse(model, exported), line);
            }
            if (line.path("lines").asLong() != lines || line.path("rows").asLong() != rows) {
                throw refusal("has " + Numbers.count(rows, "row") + " in " + Numbers.count(lines, "line")
                        + ", but its last line counts " + line.path("rows").asLong() + " in "
                        + line.path("lines").asLong());
            }
            if (json.nextToken() != null) {
                throw refusal("goes on after the line that ends an export");
            }
            return new Contents(exported, options, rows);
        } catch (JsonEOFException | EOFException e) {
            throw cutOff();
        } catch (JsonProcessingException | ZipException e) {
            throw lines <= 1 ? notAnExport() : refusal("is cut off or damaged in line " + lines);
        } catch (IllegalArgumentException e) {
            throw refusal("is damaged in line " + lines + ": "
                    + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        } catch (IOException e) {
            throw Failure.of(file.name() + " cannot be read: " + e + ".", e);
        }
    }

    private JsonNode next(JsonParser json) throws IOException {
        lines++;
        JsonToken first = json.nextToken();
        if (first == null) {
            throw cutOff();
        }
        if (first != JsonToken.START_OBJECT) {
            throw new JsonParseException(json, "not an object");
        }
        return JSON.readTree(json);
    }

    private Map<String, Object> options(JsonNode header) {
        if (!header.has(ExportWriter.MARK)) {
            throw notAnExport();
        }
        if (header.path(ExportWriter.MARK).asInt() != ExportWriter.VERSION) {
            throw Failure.wrongCall(file.name() + " was written by a later release of lensq. Import it with that one.");
        }
        require(ModelNames.isValid(header.path("model").asText()), "the model's name must have " + ModelNames.RULE);
        require(header.path("options").isObject(), "it has no options");
        Map<String, Object> options = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> option : header.path("options").properties()) {
            options.put(option.getKey(), plain(option.getValue()));
        }
        Options.DEFAULTS.with(options);
        return options;
    }

    private static Object plain(JsonNode value) {
        if (value.isIntegralNumber()) {
            return value.asLong();
        }
        if (value.isNumber()) {
            return value.asDouble();
        }
        return value.isBoolean() ? (Object) value.asBoolean() : value.asText();
    }

    private void row(String into, JsonNode line) {
        line.fieldNames()
                .forEachRemaining(
                        name -> require(ROW_FIELDS.contains(name), "a row has no field " + UserText.quote(name)));
        require(line.path("row").isTextual() && line.path("values").isObject(), "a row needs a label and values");
        require(line.path("time").isIntegralNumber() && line.path("time").asLong() >= 0, "a row needs a time");
        String label = label(line.path("row").asText());
        Object target = line.hasNonNull("target") ? number(line.path("target")) : null;
        Double weight = line.hasNonNull("weight") ? real(line.path("weight")) : null;
        require(weight == null || weight >= 0, "a weight must be 0 or more");
        boolean starts = !label.equals(lastLabel);
        rows += starts ? 1 : 0;
        lastLabel = label;

        Iterator<Map.Entry<String, JsonNode>> entries =
                line.path("values").properties().iterator();
        do {
            Map<String, Object> values = new LinkedHashMap<>();
            while (entries.hasNext() && values.size() < ENTRIES_IN_AN_UPDATE) {
                Map.Entry<String, JsonNode> entry = entries.next();
                values.put(label(entry.getKey()), number(entry.getValue()));
            }
            Op op = starts ? Op.REPLACE : Op.SET;
            sink.accept(
                    new Update(into, label, op, null, null, values, null, target, weight),
                    line.path("time").asLong());
            starts = false;
        } while (entries.hasNext());
    }

    private static String label(String text) {
        return Label.of(text).toString();
    }

    private static Object number(JsonNode value) {
        return value.isObject() ? new Complex(real(value.path("re")), real(value.path("im"))) : (Object) real(value);
    }

    private static double real(JsonNode value) {
        require(
                value.isNumber() && Math.abs(value.asDouble()) <= RowChange.MAX_VALUE,
                "a value must be a number of size 1e100 at most");
        return value.asDouble();
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    private Failure cutOff() {
        return refusal("is cut off: it lacks the line that ends an export");
    }

    private Failure notAnExport() {
        return Failure.wrongCall(
                file.name() + " is not what `lensq export` writes. For a file of data, use `lensq load`.");
    }

    private Failure refusal(String problem) {
        return Failure.wrongCall(file.name() + " " + problem + ". Export the model again.");
    }
}
