package io.lensq.internal.topology.router;

import io.lensq.internal.topology.message.Received;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** A record of a topic that users write to. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record InputRecord(
        String topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers)
        implements RecordMetadata {
    static InputRecord of(Record<byte[], byte[]> record, RecordMetadata origin) {
        return new InputRecord(
                origin.topic(),
                origin.partition(),
                origin.offset(),
                record.timestamp(),
                record.key(),
                record.value(),
                record.headers());
    }

    /** One with no timestamp counts as from now, as it does for the topology's timestamp extractor. */
    static InputRecord of(ConsumerRecord<byte[], byte[]> record) {
        long timestamp = record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();
        return new InputRecord(
                record.topic(),
                record.partition(),
                record.offset(),
                timestamp,
                record.key(),
                record.value(),
                record.headers());
    }

    Received received() {
        return new Received(topic, partition, offset, key, value, List.of(headers.toArray()));
    }
}
