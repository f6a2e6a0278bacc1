package io.lensq.internal.topology.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordGroupsTest {
    private static final TopicPartition UPDATES = new TopicPartition("updates", 2);
    private static final TopicPartition OTHER = new TopicPartition("other", 0);

    private static ConsumerRecord<byte[], byte[]> record(TopicPartition partition, long offset, int size) {
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                offset,
                7 * offset,
                TimestampType.CREATE_TIME,
                -1,
                size,
                null,
                new byte[size],
                new RecordHeaders(),
                Optional.of(3));
    }

    private static List<InputRecord> membersOf(ConsumerRecord<byte[], byte[]> record) {
        return RecordGroups.membersOf(
                new Record<>(record.key(), record.value(), record.timestamp(), record.headers()),
                InputRecord.of(record));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 3000, 50_000})
    void groupsHoldEveryRecordInOrderAndBearTheirFirstOffset(int largest) {
        Random random = new Random(largest);
        List<ConsumerRecord<byte[], byte[]>> updates = IntStream.range(0, 1200)
                .mapToObj(i -> record(UPDATES, 3L * i + random.nextInt(3), random.nextInt(largest)))
                .toList();
        List<ConsumerRecord<byte[], byte[]>> others = List.of(record(OTHER, 0, 1), record(OTHER, 1, 1));
        Map<TopicPartition, OffsetAndMetadata> next =
                Map.of(UPDATES, new OffsetAndMetadata(4000), OTHER, new OffsetAndMetadata(2));
        Map<String, Object> config = new HashMap<>(Map.of("application.id", "a", "bootstrap.servers", "127.0.0.1:1"));
        RecordGroups.enable(config, UPDATES.topic());
        RecordGroups interceptor = new RecordGroups();
        interceptor.configure(new StreamsConfig(config).getMainConsumerConfigs("a", "a", 1));

        ConsumerRecords<byte[], byte[]> result =
                interceptor.onConsume(new ConsumerRecords<>(Map.of(UPDATES, updates, OTHER, others), next));

        assertThat(result.nextOffsets()).isEqualTo(next);
        assertThat(result.records(OTHER)).isEqualTo(others);
        assertThat(result.records(UPDATES)).hasSizeLessThan(updates.size()).allSatisfy(group -> {
            List<InputRecord> members = membersOf(group);
            assertThat(group.offset()).isEqualTo(members.get(0).offset());
            assertThat(members).hasSizeLessThanOrEqualTo(RecordGroups.MAX_RECORDS);
            if (members.size() > 1) {
                assertThat(members.stream()
                                .mapToInt(member -> member.value().length)
                                .sum())
                        .isLessThanOrEqualTo(RecordGroups.MAX_BYTES);
            }
        });
        assertThat(result.records(UPDATES).stream().flatMap(group -> membersOf(group).stream()))
                .containsExactlyElementsOf(updates.stream().map(InputRecord::of).toList());
    }

    @Test
    void aProducersHeaderOfTheSameNameIsOnlyAHeader() {
        ConsumerRecord<byte[], byte[]> record = record(UPDATES, 5, 1);
        record.headers().add("lensq.group", new byte[0]);
        assertThat(membersOf(record)).containsExactly(InputRecord.of(record));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "consumer.", "main.consumer."})
    void anOperatorsInterceptorsStayInFront(String prefix) {
        Map<String, Object> config = new HashMap<>(Map.of(prefix + "interceptor.classes", "a.B, c.D"));
        RecordGroups.enable(config, "updates");
        assertThat(config)
                .containsEntry(
                        "main.consumer.interceptor.classes", List.of("a.B", "c.D", RecordGroups.class.getName()));
    }
}
