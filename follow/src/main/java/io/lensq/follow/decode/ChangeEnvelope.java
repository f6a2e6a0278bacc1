package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Debezium's envelope: {@code op}, the row {@code before} and {@code after} it, and the change's {@code source}. */
final class ChangeEnvelope {
    private static final Map<String, Action> ACTIONS = Map.of(
            "c", Action.WRITE,
            "r", Action.WRITE,
            "u", Action.UPDATE,
            "d", Action.DELETE,
            "t", Action.TRUNCATE,
            "m", Action.NONE);

    private static final Pattern BINLOG_NUMBER = Pattern.compile("\\.(\\d{1,18})$");
    private static final int MICROS_PER_MILLI = 1000;

    private ChangeEnvelope() {}

    static boolean matches(JsonNode tree) {
        JsonNode op = tree.get("op");
        if (op == null || !op.isTextual()) {
            return false;
        }
        Action action = ACTIONS.get(op.asText());
        JsonNode source = tree.path("source");
        boolean hasState = tree.has("after") || tree.has("before");
        return action == null
                ? hasState && source.has("connector")
                : hasState || (source.isObject() && (action == Action.TRUNCATE || action == Action.NONE));
    }

    static SourceRecord read(JsonNode envelope, long recordMicros, boolean typed) {
        String op = envelope.path("op").asText();
        Action action = ACTIONS.get(op);
        if (action == null) {
            throw new Fault("is " + UserText.quote(op) + ", which is none of c, r, u, d, t and m").inField("op");
        }
        JsonNode before = envelope.path("before");
        JsonNode row = action == Action.DELETE ? before : envelope.path("after");
        if (!row.isObject() && (action == Action.WRITE || action == Action.UPDATE)) {
            throw new Fault("is not an object with the row's fields").inField("after");
        }
        JsonNode old = action == Action.UPDATE && before.isObject() ? before : MissingNode.getInstance();
        Decimals.readVariableScales(row);
        Decimals.readVariableScales(old);
        long micros = envelope.path("ts_us")
                .asLong(
                        envelope.hasNonNull("ts_ms")
                                ? envelope.path("ts_ms").asLong() * MICROS_PER_MILLI
                                : recordMicros);
        return new SourceRecord(
                action, Form.ENVELOPE, row, old, position(envelope.path("source"), op.equals("r")), micros, typed);
    }

    /** PostgreSQL's, Oracle's or MySQL's position. A snapshot has the position of the first change that follows it. */
    private static List<Long> position(JsonNode source, boolean snapshot) {
        long afterSnapshot = snapshot ? 0 : 1;
        for (String field : List.of("lsn", "scn")) {
            long number = source.path(field).asLong(-1);
            if (number >= 0) {
                return List.of(number, afterSnapshot);
            }
        }
        Matcher binlog = BINLOG_NUMBER.matcher(source.path("file").asText());
        return binlog.find() && source.path("pos").isIntegralNumber()
                ? List.of(
                        Long.parseLong(binlog.group(1)),
                        source.path("pos").asLong(),
                        afterSnapshot,
                        source.path("row").asLong())
                : List.of();
    }
}
