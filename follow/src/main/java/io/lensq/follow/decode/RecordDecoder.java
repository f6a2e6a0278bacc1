package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Decoding.Names;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import io.lensq.follow.decode.protobuf.ProtobufMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic's records as changes to rows. Thread-safe.
 *
 * <p>Its methods throw {@link Fault} for a record that cannot be read, and {@link RegistryUnavailableException} if that
 * cannot be told just now.
 */
public final class RecordDecoder {
    private static final String DELETED = "__deleted";
    private static final Decoding TABLE_NAMES = Decoding.of(Names.TABLE, Decoding.Keys.BYTES, "");

    private final Encodings encodings;
    private final Decoding decoding;
    private final Collection<String> fields;
    private final boolean namesRows;
    private final PlainValues plainValues;

    /** The wire finds the schemas of framed records. */
    public RecordDecoder(Wire wire, String topic) {
        this(wire, topic, null);
    }

    /** The message is that of values with no framing, if they are Protobuf. */
    public RecordDecoder(Wire wire, String topic, @Nullable ProtobufMessage bare) {
        this(new Encodings(id -> wire.registryFor(id).schemaOf(id, topic), bare), TABLE_NAMES, List.of(), true);
    }

    private RecordDecoder(Encodings encodings, Decoding decoding, Collection<String> fields, boolean namesRows) {
        this.encodings = encodings;
        this.decoding = decoding;
        this.fields = fields;
        this.namesRows = namesRows;
        this.plainValues = new PlainValues(fields);
    }

    /**
     * Settles how a topic with these first records is read.
     *
     * @param named the fields that the user has named, in any flag
     * @param target the field that a table must have to be followed, if that is known
     */
    public Decoding choose(
            List<ConsumerRecord<byte[], byte[]>> records, Collection<String> named, @Nullable String target) {
        return new DecodingChoice(this, encodings, records, named).choose(target);
    }

    /**
     * A decoder that reads as was settled.
     *
     * @param fields all that the user has named or a plan knows. One that is not a column is taken from the whole record
     * @param namesRows if not, the key of a plain record is left unread
     */
    public RecordDecoder as(Decoding decoding, Collection<String> fields, boolean namesRows) {
        return new RecordDecoder(encodings, decoding, fields, namesRows);
    }

    /** The rows that a JSON value writes, with the short or the long names, whichever these fields have. */
    public static List<JsonNode> rowsOfJson(byte[] json, Collection<String> fields) {
        RecordDecoder decoder = new RecordDecoder(Wire.of(Encoding.JSON, Map.of()), "");
        Decoding decoding = decoder.choose(List.of(new ConsumerRecord<>("", 0, 0, null, json)), fields, null);
        return decoder.as(decoding, fields, false).changes(new RecordHeaders(), null, json, 0).stream()
                .filter(SourceRecord::hasRow)
                .map(SourceRecord::row)
                .toList();
    }

    /** In their order; none for a control record, or for a table that is not followed. */
    public List<SourceRecord> changes(Headers headers, byte @Nullable [] key, byte @Nullable [] value, long timestamp) {
        Payload payload = encodings.value(headers, value);
        JsonNode tree = payload.tree();
        if (!tree.isNull() && !tree.isObject()) {
            throw new Fault("is not an object with fields; send one row in each record");
        }
        long micros = TimeUnit.MILLISECONDS.toMicros(timestamp);
        ChangeFormat format = ChangeFormats.of(tree);
        JsonNode recordKey =
                namesRows || format != null || tree.has(DELETED) ? key(headers, key) : NullNode.getInstance();
        ChangeEvent event = new ChangeEvent(tree, payload.typed(), recordKey, micros, this::embedded);
        if (format == null) {
            return List.of(withPlainValues(flat(event)));
        }
        List<SourceRecord> changes = new ArrayList<>();
        for (SourceRecord change : format.read(event)) {
            SourceRecord named = named(change, format, event);
            if (decoding.follows(named)) {
                changes.add(withPlainValues(named));
            }
        }
        return changes;
    }

    JsonNode key(Headers headers, byte @Nullable [] key) {
        JsonNode tree = encodings.key(headers, key, decoding);
        return decoding.names() == Names.RELEASED ? tree : plainValues.unwrapKey(tree);
    }

    /** Under long names an embedded schema is not heeded, since stored features expect the values as they are. */
    private Payload embedded(JsonNode field) {
        return decoding.names() != Names.TABLE && ConnectJson.matches(field)
                ? new Payload(field.path("payload"), false)
                : encodings.embedded(field);
    }

    private SourceRecord flat(ChangeEvent event) {
        JsonNode key = event.key();
        Action action = Action.DELETE;
        Form form = Form.TOMBSTONE;
        if (event.value() instanceof ObjectNode row) {
            JsonNode deleted = row.remove(DELETED);
            action = deleted != null && deleted.asBoolean() ? Action.DELETE : Action.WRITE;
            form = deleted == null ? Form.PLAIN : Form.FLATTENED;
        } else {
            key = ChangeFormats.named(decoding.format())
                    .map(format -> format.tombstoneKey(event.key()))
                    .orElse(key);
        }
        return new SourceRecord(
                action, form, key, event.value(), ChangeEvent.ABSENT, LogPlace.of("", event.micros()), event.typed());
    }

    /** Release 1.1.0 knew only Debezium's envelope, and took any other event for a row with nested fields. */
    private SourceRecord named(SourceRecord change, ChangeFormat format, ChangeEvent event) {
        if (decoding.names() == Names.TABLE || format.equals(ChangeFormats.DEBEZIUM)) {
            return change;
        }
        String prefix = format.rowPrefix(event.value());
        ObjectNode row = ChangeEvent.overlay(ChangeEvent.ABSENT, FieldPaths.prefixed(prefix, change.row()));
        for (String field : fields) {
            boolean inRow = prefix.isEmpty() ? !FieldPaths.find(row, field).isMissingNode() : field.startsWith(prefix);
            JsonNode value = inRow ? ChangeEvent.ABSENT : FieldPaths.find(event.value(), field);
            if (!value.isMissingNode()) {
                row.set(field, value);
            }
        }
        JsonNode before = FieldPaths.prefixed(prefix, change.before());
        if (decoding.names() == Names.LONG) {
            return change.with(FieldPaths.prefixed(prefix, change.key()), row, before);
        }
        Form form = change.action() == Action.WRITE ? Form.PLAIN : change.form();
        LogPlace place = LogPlace.of(change.place().table(), event.micros());
        return new SourceRecord(change.action(), form, event.key(), row, before, place, change.typed());
    }

    private SourceRecord withPlainValues(SourceRecord change) {
        plainValues.unwrapRow(change.row(), change.key());
        plainValues.unwrapRow(change.before(), change.key());
        return decoding.names() == Names.RELEASED
                ? change
                : change.with(plainValues.unwrapKey(change.key()), change.row(), change.before());
    }
}
