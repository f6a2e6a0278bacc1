package io.lensq.internal.topology.admin;

import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.coordinator.job.Barrier;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Notes the end offsets of the updates topic, and waits until the routers have committed them. A router commits its offset
 * and its output together, so whatever is sent to a shard afterwards arrives behind those updates.
 */
public final class InputBarrier implements Barrier {
    /** About the time that a commit takes. */
    private static final long FIRST_PAUSE_MILLIS = 2;

    /** A fifth of the interval at which Streams commits under exactly-once. */
    private static final long LONGEST_PAUSE_MILLIS = 20;

    /** About half a second, which is five commits. */
    private static final int ROUNDS_BEFORE_PROBE = 25;

    private static final long RETRY_MILLIS = 500;

    private final Brokers brokers;
    private final String topic;
    private final LostRecords losses;
    // When a thousand jobs wait, those behind the first few find their offsets committed by the time that they look.
    private final Semaphore pollers = new Semaphore(4, true);

    public InputBarrier(Brokers brokers, String topic, LostRecords losses) {
        this.brokers = brokers;
        this.topic = topic;
        this.losses = losses;
    }

    @Override
    public void await() throws InterruptedException {
        await(() -> {});
    }

    /** Afterwards this instance also knows of every one of those updates that was lost. */
    @Override
    public void await(Runnable ifBehind) throws InterruptedException {
        while (true) {
            try {
                Map<TopicPartition, Long> ends = brokers.endOffsets(topic);
                pollers.acquire();
                try {
                    awaitOffsets(ends, ifBehind);
                } finally {
                    pollers.release();
                }
                losses.refresh();
                return;
            } catch (RetriableException e) {
                Thread.sleep(RETRY_MILLIS);
            } catch (InterruptException e) {
                throw new InterruptedException();
            } catch (KafkaException e) {
                throw new SolveException("lensq cannot read the offsets of " + topic + ": " + e
                        + ". It needs permission to describe that topic and its own consumer group.");
            }
        }
    }

    private void awaitOffsets(Map<TopicPartition, Long> ends, Runnable ifBehind) throws InterruptedException {
        Map<TopicPartition, Long> before = Map.of();
        int stalledRounds = 0;
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            Map<TopicPartition, Long> committed = brokers.committedOffsets(ends.keySet());
            ends.entrySet().removeIf(end -> committed.getOrDefault(end.getKey(), 0L) >= end.getValue());
            stalledRounds = committed.equals(before) ? stalledRounds + 1 : 0;
            if (stalledRounds >= ROUNDS_BEFORE_PROBE) {
                skipWhatHoldsNoRecord(ends, committed);
                stalledRounds = 0;
            }
            if (ends.isEmpty()) {
                return;
            }
            if (pause == FIRST_PAUSE_MILLIS) {
                ifBehind.run();
            }
            before = committed;
            Thread.sleep(pause);
        }
    }

    /** Offsets of transaction markers, aborted records and expired records may never be committed, and need not be. */
    private void skipWhatHoldsNoRecord(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> committed) {
        int waiting = ends.size();
        try (Consumer<byte[], byte[]> reader = brokers.newReader()) {
            ends.entrySet()
                    .removeIf(end -> holdsNoRecord(
                            reader, end.getKey(), committed.getOrDefault(end.getKey(), 0L), end.getValue()));
        }
        if (ends.size() < waiting) {
            losses.search();
        }
    }

    private static boolean holdsNoRecord(
            Consumer<byte[], byte[]> reader, TopicPartition partition, long from, long to) {
        reader.assign(List.of(partition));
        reader.seek(partition, from);
        for (int idlePolls = 0; idlePolls < 10 && reader.position(partition) < to; ) {
            long position = reader.position(partition);
            ConsumerRecords<byte[], byte[]> records = reader.poll(Duration.ofMillis(50));
            if (!records.isEmpty()) {
                return records.iterator().next().offset() >= to;
            }
            idlePolls = reader.position(partition) == position ? idlePolls + 1 : 0;
        }
        return reader.position(partition) >= to;
    }
}
