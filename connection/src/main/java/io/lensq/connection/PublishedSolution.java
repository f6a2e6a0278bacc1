package io.lensq.connection;

import io.lensq.avro.Solution;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.connection.report.ColumnOrder;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A record of the solutions topic, decoded when it is first needed. Thread-safe. */
public final class PublishedSolution {
    private final ConsumerRecord<String, byte[]> record;
    private final Wire wire;
    private @Nullable Solution descriptor;

    private @Nullable LinearModel weights;
    private @Nullable List<String> numericColumns;
    private byte @Nullable [] json;

    public PublishedSolution(ConsumerRecord<String, byte[]> record, Wire wire) {
        this.record = record;
        this.wire = wire;
    }

    int recordBytes() {
        return record.value().length;
    }

    /** Shared, so the caller must not change it. */
    public synchronized Solution descriptor() {
        if (descriptor == null) {
            descriptor = wire.decode(Solution.class, record.topic(), record.headers(), record.value());
        }
        return descriptor;
    }

    /** Shared too. */
    public synchronized byte[] json() {
        if (json == null) {
            json = Json.toBytes(descriptor());
        }
        return json;
    }

    /** Those that the descriptor lists. */
    public synchronized LinearModel weights() {
        if (weights == null) {
            weights = LinearModel.of(descriptor());
        }
        return weights;
    }

    /** The listed columns that belong to no category. */
    public synchronized List<String> numericColumns() {
        if (numericColumns == null) {
            numericColumns = weights().columns().stream()
                    .filter(ColumnOrder::isNumeric)
                    .sorted()
                    .toList();
        }
        return numericColumns;
    }
}
