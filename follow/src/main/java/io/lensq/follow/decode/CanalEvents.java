package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.follow.decode.SourceRecord.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Canal's flat messages, which TiCDC writes too: one statement's rows as {@code data}, with every value as text. */
final class CanalEvents implements ChangeFormat {
    @Override
    public String name() {
        return "Canal";
    }

    @Override
    public boolean matches(JsonNode value) {
        return value.path("type").isTextual()
                && (value.path("isDdl").isBoolean()
                        || (value.has("pkNames") && value.path("data").isArray()));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        String type = value.path("type").asText();
        long executed = value.path("es").asLong();
        LogPlace place = new LogPlace(
                LogPlace.tableName(value, "database", "table"),
                "",
                executed > 0 ? List.of(executed) : List.of(),
                event.micros("ts", TimeUnit.MILLISECONDS));
        if (type.equals("TRUNCATE")) {
            return event.truncate(place);
        }
        UnaryOperator<JsonNode> keyOf = row -> ChangeEvent.keyOf(place.table(), value.path("pkNames"), row);
        List<SourceRecord> changes = new ArrayList<>();
        for (int i = 0;
                !value.path("isDdl").asBoolean() && i < value.path("data").size();
                i++) {
            JsonNode row = ChangeEvent.requireRow(value.path("data").path(i), "data");
            switch (type) {
                case "INSERT", "INIT" -> changes.add(event.change(Action.WRITE, keyOf.apply(row), row, place));
                case "UPDATE" ->
                    changes.addAll(
                            event.update(Action.MERGE, row, value.path("old").path(i), keyOf, place));
                case "DELETE" -> changes.add(event.change(Action.DELETE, keyOf.apply(row), row, place));
                default -> throw ChangeEvent.unknownOperation("type", type, "INSERT, UPDATE, DELETE and TRUNCATE");
            }
        }
        return changes;
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return "data.";
    }
}
