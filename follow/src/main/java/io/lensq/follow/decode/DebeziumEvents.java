package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Debezium's envelope: {@code op}, the row {@code before} and {@code after} it, and the change's {@code source}. */
final class DebeziumEvents implements ChangeFormat {
    private static final Map<String, Action> ACTIONS = Map.of(
            "c", Action.WRITE,
            "r", Action.WRITE,
            "u", Action.UPDATE,
            "d", Action.DELETE,
            "t", Action.TRUNCATE);

    /** A message that an application wrote to the database's log. */
    private static final String MESSAGE = "m";

    /** MySQL's {@code SERVER:NUMBER}, or MariaDB's {@code DOMAIN-SERVER-NUMBER}. */
    private static final Pattern GTID = Pattern.compile("(.+)[:-](\\d{1,18})");

    @Override
    public String name() {
        return "Debezium";
    }

    @Override
    public boolean matches(JsonNode value) {
        if (!value.path("op").isTextual()) {
            return isControl(value);
        }
        String op = value.path("op").asText();
        JsonNode source = value.path("source");
        boolean hasState = value.has("after") || value.has("before");
        if (op.equals("t") || op.equals(MESSAGE)) {
            return hasState || source.isObject();
        }
        return hasState && (ACTIONS.containsKey(op) || source.has("connector"));
    }

    /** A change of schema, the edge of a transaction, or a heartbeat, which a router may send along with the rows. */
    private static boolean isControl(JsonNode value) {
        return (value.has("ddl") && value.path("source").has("connector"))
                || (value.has("status") && value.has("event_count") && value.has("data_collections"))
                || (value.size() == 1 && value.has("ts_ms"));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        String op = value.path("op").asText(MESSAGE);
        if (op.equals(MESSAGE)) {
            return List.of();
        }
        Action action = ACTIONS.get(op);
        if (action == null) {
            throw ChangeEvent.unknownOperation("op", op, "c, r, u, d, t and m");
        }
        JsonNode before = value.path("before");
        JsonNode row = switch (action) {
            case DELETE -> before;
            case TRUNCATE -> ChangeEvent.ABSENT;
            default -> ChangeEvent.requireRow(value.path("after"), "after");
        };
        // Only a table with no key is sure to send all of a row's old state.
        boolean trusted =
                action == Action.UPDATE && before.isObject() && event.key().isNull();
        return List.of(new SourceRecord(
                action,
                Form.ENVELOPE,
                event.key(),
                row,
                trusted ? before : ChangeEvent.ABSENT,
                place(event),
                event.typed()));
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return "";
    }

    /** PostgreSQL's, Oracle's or MySQL's position. A snapshot has the position of the first change that follows it. */
    private static LogPlace place(ChangeEvent event) {
        JsonNode source = event.value().path("source");
        String table = LogPlace.tableName(source, "db", "schema", "table");
        long micros = event.value().path("ts_us").asLong() > 0
                ? event.micros("ts_us", TimeUnit.MICROSECONDS)
                : event.micros("ts_ms", TimeUnit.MILLISECONDS);
        long afterSnapshot = event.value().path("op").asText().equals("r") ? 0 : 1;
        for (String field : List.of("lsn", "scn")) {
            // Protobuf has 0 for a position that is not known.
            long number = source.path(field).asLong();
            if (number > 0) {
                return new LogPlace(table, "", List.of(number, afterSnapshot), micros);
            }
        }
        long inFile = source.path("pos").asLong(-1);
        long row = source.path("row").asLong();
        String server = source.path("server_id").asText("");
        // A snapshot does not say whose binlog it names.
        if (inFile < 0 || server.equals("0")) {
            return LogPlace.of(table, micros);
        }
        // Unlike a file's number, a transaction's is the same on each replica that the connector may move to.
        Matcher gtid = GTID.matcher(source.path("gtid").asText(""));
        return gtid.matches()
                ? new LogPlace(table, gtid.group(1), List.of(Long.parseLong(gtid.group(2)), inFile, row), micros)
                : LogPlace.inBinlog(
                        table, server, source.path("file").asText(), List.of(inFile, afterSnapshot, row), micros);
    }
}
