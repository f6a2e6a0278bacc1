package io.lensq.cli.backup;

import io.lensq.avro.ExportedRow;
import io.lensq.cli.terminal.JsonLine;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model as JSON lines. Later releases must read them, so the names here stay.
 *
 * <pre>
 * {"lensqExport":1, "model":"m", "options":{…}}
 * {"row":"7", "values":{…}, "target":1.5, "weight":2, "time":1767225600000}     a long row goes on in the next line
 * {"end":true, "rows":1, "lines":3}                                             lines counts the first and the last too
 * </pre>
 */
public final class ExportWriter {
    static final String MARK = "lensqExport";
    static final int VERSION = 1;

    private final Consumer<JsonLine> out;
    private long lines;
    private long rows;
    private @Nullable String lastLabel;

    /** Writes the first line. */
    public ExportWriter(String model, Map<String, Object> options, Consumer<JsonLine> out) {
        this.out = out;
        write(new JsonLine().with(MARK, VERSION).with("model", model).with("options", new TreeMap<>(options)));
    }

    public void add(ExportedRow row) {
        rows += row.getRow().equals(lastLabel) ? 0 : 1;
        lastLabel = row.getRow();
        JsonLine line = new JsonLine().with("row", row.getRow()).with("values", row.getValues());
        if (row.getTarget() != null) {
            line.with("target", row.getTarget());
        }
        if (row.getWeight() != null) {
            line.with("weight", row.getWeight());
        }
        write(line.with("time", row.getTime()));
    }

    /** Writes the last line, by which a reader knows that it has all. Returns the number of rows. */
    public long finish() {
        write(new JsonLine().with("end", true).with("rows", rows).with("lines", lines + 1));
        return rows;
    }

    private void write(JsonLine line) {
        lines++;
        out.accept(line);
    }
}
