package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Decoding.Keys;
import io.lensq.follow.decode.Decoding.Names;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Settles a {@link Decoding} from the first records of a topic. Those that cannot be read have no say. */
final class DecodingChoice {
    /** Enough to get past control records and tombstones. */
    private static final int RECORDS_FOR_FORMAT = 200;

    private final RecordDecoder decoder;
    private final Encodings encodings;
    private final List<ConsumerRecord<byte[], byte[]>> records;
    private final List<ConsumerRecord<byte[], byte[]>> first;
    private final Collection<String> named;

    DecodingChoice(
            RecordDecoder decoder,
            Encodings encodings,
            List<ConsumerRecord<byte[], byte[]>> records,
            Collection<String> named) {
        this.decoder = decoder;
        this.encodings = encodings;
        this.records = records;
        this.first = records.subList(0, Math.min(records.size(), RECORDS_FOR_FORMAT));
        this.named = named;
    }

    Decoding choose(@Nullable String target) {
        Keys keys = keys();
        ChangeFormat format = readable(first, record -> Stream.ofNullable(formatOf(record)))
                .filter(found -> !found.equals(ChangeFormats.DEBEZIUM))
                .findFirst()
                .orElse(null);
        Decoding plain = Decoding.of(Names.TABLE, keys, "");
        // Release 1.1.0 reads plain records and Debezium's envelope the same, unless their keys are wrapped.
        if (format == null) {
            Decoding released = Decoding.released(keys == Keys.REGISTERED);
            return keysOf(released).equals(keysOf(plain)) ? released : plain;
        }
        Decoding byTable = Decoding.of(Names.TABLE, keys, format.name());
        Decoding byPath = Decoding.of(Names.LONG, keys, format.name());
        List<SourceRecord> rows = rows(records, byTable);
        long found = namesFound(rows);
        if (found < named.size()) {
            List<SourceRecord> longRows = rows(records, byPath);
            if (namesFound(longRows) > found) {
                return withTables(byPath, target, longRows);
            }
        }
        return withTables(byTable, target, rows);
    }

    private @Nullable ChangeFormat formatOf(ConsumerRecord<byte[], byte[]> record) {
        return ChangeFormats.of(
                encodings.value(record.headers(), record.value()).tree());
    }

    /** The bytes of an integer may start like a schema's id, so they count as one only if a field always repeats it. */
    private Keys keys() {
        List<ConsumerRecord<byte[], byte[]>> keyed =
                records.stream().filter(record -> record.key() != null).toList();
        if (!keyed.isEmpty() && keyed.stream().allMatch(record -> Encodings.mayBeInteger(record.key()))) {
            List<SourceRecord> rows = rows(first, Decoding.of(Names.TABLE, Keys.INTEGER, ""));
            if (!rows.isEmpty() && rows.stream().allMatch(DecodingChoice::repeatsKey)) {
                return Keys.INTEGER;
            }
        }
        return keyed.stream()
                .filter(record -> Encodings.namesSchema(record.headers(), record.key()))
                .findFirst()
                .filter(record -> encodings.isRegisteredKey(record.headers(), record.key()))
                .map(record -> Keys.REGISTERED)
                .orElse(Keys.BYTES);
    }

    private static boolean repeatsKey(SourceRecord row) {
        return row.row()
                .valueStream()
                .anyMatch(value -> value.asText().equals(row.key().asText()));
    }

    private List<JsonNode> keysOf(Decoding decoding) {
        RecordDecoder trial = decoder.as(decoding, named, true);
        return readable(first, record -> Stream.of(trial.key(record.headers(), record.key())))
                .toList();
    }

    private long namesFound(List<SourceRecord> rows) {
        return named.stream()
                .filter(name -> rows.stream().anyMatch(row -> has(row, name)))
                .count();
    }

    private static Decoding withTables(Decoding all, @Nullable String target, List<SourceRecord> rows) {
        if (target == null) {
            return all;
        }
        List<String> tables = rows.stream()
                .filter(row -> has(row, target))
                .map(row -> row.place().table())
                .distinct()
                .sorted()
                .toList();
        return new Decoding(all.names(), all.keys(), all.format(), tables, target);
    }

    private static boolean has(SourceRecord row, String name) {
        return !FieldPaths.find(row.row(), name).isMissingNode();
    }

    private List<SourceRecord> rows(List<ConsumerRecord<byte[], byte[]>> some, Decoding decoding) {
        RecordDecoder trial = decoder.as(decoding, named, true);
        return readable(
                        some,
                        record ->
                                trial
                                        .changes(record.headers(), record.key(), record.value(), record.timestamp())
                                        .stream())
                .filter(SourceRecord::hasRow)
                .toList();
    }

    private static <T> Stream<T> readable(
            List<ConsumerRecord<byte[], byte[]>> some, Function<ConsumerRecord<byte[], byte[]>, Stream<T>> reader) {
        return some.stream().flatMap(record -> {
            try {
                return reader.apply(record);
            } catch (Fault unreadable) {
                return Stream.empty();
            }
        });
    }
}
