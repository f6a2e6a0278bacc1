package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where and when a change was made, as far as its record tells.
 *
 * @param table its full name; empty if unknown
 * @param log names the log that the position counts in, where a database has several; else empty
 * @param position in that log, the most significant number first; empty if unknown
 * @param micros when the connector saw the change, or else the record's timestamp
 */
public record LogPlace(String table, String log, List<Long> position, long micros) {
    private static final Pattern BINLOG = Pattern.compile("(.*)\\.(\\d{1,18})");

    static LogPlace of(String table, long micros) {
        return new LogPlace(table, "", List.of(), micros);
    }

    /** In a MySQL binlog, whose files each server numbers by itself. */
    static LogPlace inBinlog(String table, String server, String file, List<Long> inFile, long micros) {
        Matcher name = BINLOG.matcher(file);
        if (!name.matches()) {
            return of(table, micros);
        }
        List<Long> position = new ArrayList<>(inFile);
        position.add(0, Long.parseLong(name.group(2)));
        return new LogPlace(table, server + "/" + name.group(1), position, micros);
    }

    /** Joins those of the fields that hold text, as {@code database.schema.table}. Empty unless the last one does. */
    static String tableName(JsonNode holder, String... fields) {
        StringJoiner name = new StringJoiner(".");
        String part = "";
        for (String field : fields) {
            part = holder.path(field).asText("");
            if (!part.isEmpty()) {
                name.add(part);
            }
        }
        return part.isEmpty() ? "" : name.toString();
    }
}
