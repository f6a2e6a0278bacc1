package io.lensq.files.records;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import io.lensq.files.input.SpooledLines;
import io.lensq.files.input.TextSource;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableHints;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects, one after another or in an array. The fields are those of {@link JsonFields}, but are read token by
 * token, so that a whole table inside one object cannot fill the heap.
 */
public final class JsonTable implements Table {
    /** Each record is as wide as all fields together. */
    private static final int MAX_FIELDS = 100_000;

    private static final String SHAPE = "Write one object for each row, as pandas does with orient=\"records\".";

    private final Source source;
    private final TableHints hints;
    private final SpooledLines records;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final BitSet withFractions = new BitSet();
    // The columns of the record at hand. Walking a BitSet would take time for each of the others.
    private final int[] filled = new int[MAX_FIELDS];
    private final boolean[] isFilled = new boolean[MAX_FIELDS];
    private final List<String> cells = new ArrayList<>();
    private final ColumnNames names;
    private int filledCount;
    private boolean inArray;
    private long place;

    public JsonTable(TextSource text, TableHints hints, Collection<String> expectedNames) {
        this.source = text.source();
        this.hints = hints;
        records = new SpooledLines(source);
        // Python writes NaN and Infinity bare, and people add comments.
        JsonFactory json = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = json.createParser(withoutMark(text.reader(ReadPurpose.SCANNING)))) {
            readAll(parser);
        } catch (JsonProcessingException e) {
            throw malformed(e);
        } catch (IOException e) {
            throw text.unreadable(e, inArray ? 1 : Math.max(1, place));
        }
        if (columns.isEmpty()) {
            throw source.error("the file has no rows. Check that it was written in full.");
        }
        names = new ColumnNames(
                source, columns.keySet().stream().map(Line::tidy).toList(), columns.size(), "");
        if (records.size() == 1
                && !inArray
                && !expectedNames.isEmpty()
                && expectedNames.stream().noneMatch(names::has)) {
            throw source.error("the file is a single JSON object, with the fields " + list(names.named())
                    + ", and none is " + quote(expectedNames.iterator().next()) + ". " + SHAPE);
        }
    }

    private static Reader withoutMark(Reader reader) throws IOException {
        PushbackReader chars = new PushbackReader(reader);
        int first = chars.read();
        if (first >= 0 && first != '\ufeff') {
            chars.unread(first);
        }
        return chars;
    }

    private void readAll(JsonParser parser) throws IOException {
        JsonToken token = parser.nextToken();
        inArray = token == JsonToken.START_ARRAY;
        if (inArray) {
            // An array is often on a single line.
            source.callPlaces("record");
            token = parser.nextToken();
        }
        while (token != null && token != JsonToken.END_ARRAY) {
            place = inArray ? place + 1 : parser.currentTokenLocation().getLineNr();
            if (token != JsonToken.START_OBJECT) {
                throw source.error(place, "the value is not a JSON object. " + SHAPE);
            }
            readFields(parser, "");
            store();
            token = parser.nextToken();
        }
        if (inArray && parser.nextToken() != null) {
            throw source.error("more follows the JSON array. " + SHAPE);
        }
    }

    private void store() {
        int[] own = Arrays.copyOf(filled, filledCount);
        Arrays.sort(own);
        records.add(new Line(place, cells), own);
        for (int column : own) {
            cells.set(column, "");
            isFilled[column] = false;
        }
        filledCount = 0;
    }

    private void readFields(JsonParser parser, String prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT) {
                readFields(parser, name + ".");
                continue;
            }
            int column = column(name);
            if (isFilled[column]) {
                throw source.error(place, "two fields are named " + quote(name) + ". Rename one.");
            }
            isFilled[column] = true;
            filled[filledCount++] = column;
            if (value == JsonToken.START_ARRAY) {
                parser.skipChildren();
                cells.set(column, JsonFields.LIST);
            } else if (value != JsonToken.VALUE_NULL) {
                cells.set(column, Line.tidy(parser.getText()));
            }
            if (value == JsonToken.VALUE_NUMBER_FLOAT) {
                withFractions.set(column);
            }
        }
    }

    private int column(String name) {
        Integer known = columns.get(name);
        if (known != null) {
            return known;
        }
        if (columns.size() == MAX_FIELDS) {
            throw source.error(place, "the records have more than " + MAX_FIELDS + " different fields. " + SHAPE);
        }
        columns.put(name, cells.size());
        cells.add("");
        return cells.size() - 1;
    }

    private BadInputException malformed(JsonProcessingException cause) {
        String detail = cause instanceof JsonEOFException
                ? "it ends too early"
                : cause.getOriginalMessage().replaceFirst("(?s)(: | \\(for |\\n).*", "");
        String problem = "the JSON is malformed (" + detail + "). Correct it, or pass --format table if it is none.";
        return cause.getLocation() == null || (cause instanceof JsonEOFException && place > 0)
                ? source.error(Math.max(1, place), problem)
                : source.error("line " + cause.getLocation().getLineNr(), problem);
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public TableHints hints() {
        return hints;
    }

    @Override
    public ColumnNames names() {
        return names;
    }

    @Override
    public List<String> findings() {
        return List.of(inArray ? "a JSON array" : "JSON Lines");
    }

    @Override
    public @Nullable FieldType type(int column) {
        return withFractions.get(column) ? FieldType.NUMBER : null;
    }

    @Override
    public void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        try (Lines lines = records.open(pass, 0, names.size())) {
            lines.forEach(sink);
        }
    }
}
