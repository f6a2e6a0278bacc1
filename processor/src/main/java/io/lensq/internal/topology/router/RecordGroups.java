package io.lensq.internal.topology.router;

import io.lensq.internal.topology.task.RecordSize;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Hands neighbouring records of the updates topic to Streams as one, so that a router can send a shard many updates in one
 * message. A router cannot collect them itself: Streams may commit after any record, and gives no notice of it.
 *
 * <p>Streams commits the offset of the first record that it has not processed. A group bears the offset of its first
 * member, so it is committed whole or read again whole. Without this interceptor lensq is slower, and otherwise the same.
 */
public final class RecordGroups implements ConsumerInterceptor<byte[], byte[]> {
    private static final String TOPIC_CONFIG = "lensq.grouped.topic";

    /** Half of what Streams polls at once. Each of four shards then gets messages of about two journal chunks. */
    static final int MAX_RECORDS = 500;

    /** Streams buffers up to 1,000 records of a partition, so this bounds a router's buffer. */
    static final int MAX_BYTES = 32 << 10;

    private String topic = "";

    /** The members travel as an object in a header, which no producer can send. */
    private record Group(List<InputRecord> members) implements Header {
        static final String KEY = "lensq.group";

        @Override
        public String key() {
            return KEY;
        }

        @Override
        public byte[] value() {
            return new byte[0];
        }
    }

    /** Adds the interceptor to a Streams configuration, after any that it has, which thus see the records as they came. */
    public static void enable(Map<String, Object> config, String updatesTopic) {
        String name = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
        Object given = Stream.of(StreamsConfig.mainConsumerPrefix(name), StreamsConfig.consumerPrefix(name), name)
                .filter(config::containsKey)
                .findFirst()
                .map(config::get)
                .orElse("");
        List<Object> interceptors = new ArrayList<>((List<?>) ConfigDef.parseType(name, given, ConfigDef.Type.LIST));
        interceptors.add(RecordGroups.class.getName());
        config.put(StreamsConfig.mainConsumerPrefix(name), interceptors);
        config.put(StreamsConfig.mainConsumerPrefix(TOPIC_CONFIG), updatesTopic);
    }

    /** What a record stands for: the members of its group, or itself. */
    static List<InputRecord> membersOf(Record<byte[], byte[]> record, RecordMetadata origin) {
        return record.headers().lastHeader(Group.KEY) instanceof Group group
                ? group.members
                : List.of(InputRecord.of(record, origin));
    }

    @Override
    public void configure(Map<String, ?> config) {
        topic = String.valueOf(config.get(TOPIC_CONFIG));
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> fetched) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
        for (TopicPartition partition : fetched.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> own = fetched.records(partition);
            records.put(partition, partition.topic().equals(topic) ? grouped(own) : own);
        }
        return new ConsumerRecords<>(records, fetched.nextOffsets());
    }

    private static List<ConsumerRecord<byte[], byte[]>> grouped(List<ConsumerRecord<byte[], byte[]>> records) {
        List<ConsumerRecord<byte[], byte[]>> groups = new ArrayList<>();
        for (int start = 0, end; start < records.size(); start = end) {
            end = endOfGroup(records, start);
            groups.add(end - start == 1 ? records.get(start) : asOne(records.subList(start, end)));
        }
        return groups;
    }

    private static int endOfGroup(List<ConsumerRecord<byte[], byte[]>> records, int start) {
        int last = Math.min(records.size(), start + MAX_RECORDS);
        long bytes = 0;
        for (int end = start; end < last; end++) {
            ConsumerRecord<byte[], byte[]> record = records.get(end);
            bytes += Math.max(0, record.serializedKeySize())
                    + (long) Math.max(0, record.serializedValueSize())
                    + RecordSize.of(record.headers());
            if (bytes > MAX_BYTES) {
                return Math.max(end, start + 1);
            }
        }
        return last;
    }

    private static ConsumerRecord<byte[], byte[]> asOne(List<ConsumerRecord<byte[], byte[]>> members) {
        ConsumerRecord<byte[], byte[]> first = members.get(0);
        Headers headers = new RecordHeaders()
                .add(new Group(members.stream().map(InputRecord::of).toList()));
        return new ConsumerRecord<>(
                first.topic(),
                first.partition(),
                first.offset(),
                first.timestamp(),
                first.timestampType(),
                first.serializedKeySize(),
                first.serializedValueSize(),
                first.key(),
                first.value(),
                headers,
                first.leaderEpoch());
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}
