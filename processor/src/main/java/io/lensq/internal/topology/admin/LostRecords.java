package io.lensq.internal.topology.admin;

import io.lensq.internal.topology.task.Losses;
import io.lensq.internal.topology.task.Topics;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds records that the brokers deleted before lensq had read them, and remembers them until an operator acknowledges
 * them. Kafka Streams skips such a gap without a word. Until a record behind it is committed, the gap shows as a
 * committed offset below the log's start, which {@link #search} finds. The router that meets that record reports the
 * gap before it commits. Thread-safe.
 */
public final class LostRecords implements Losses {
    private static final Logger LOG = LoggerFactory.getLogger(LostRecords.class);
    private static final String LOST = "lost ";
    private static final String ACKNOWLEDGED = "acknowledged ";

    /** Each transaction of a producer leaves a gap of one offset. A few in a row are not worth a request. */
    private static final int ROUTINE_GAP = 16;

    private final Brokers brokers;
    private final Topics topics;
    private final SharedNotes notes;
    private volatile Map<TopicPartition, Long> logStarts = Map.of();
    private volatile List<Loss> outstanding = List.of();

    public LostRecords(Brokers brokers, Topics topics, SharedNotes notes) {
        this.brokers = brokers;
        this.topics = topics;
        this.notes = notes;
    }

    /** As of the last {@link #refresh}. */
    public List<Loss> outstanding() {
        return outstanding;
    }

    /** Takes in what other instances have found, and what operators have acknowledged. */
    public void refresh() {
        notes.refresh();
        readNotes();
    }

    public void acknowledge(List<Loss> losses) {
        losses.forEach(loss -> notes.add(ACKNOWLEDGED + loss.toNote()));
        readNotes();
    }

    /** Compares the committed offsets with the starts of the logs. */
    public void search() {
        refresh();
        List<TopicPartition> partitions = brokers.partitionsOf(topics.sources());
        // The starts come first: lensq's own trimming follows the committed offsets, and must not seem to pass them.
        Map<TopicPartition, Long> starts = brokers.offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> committed = brokers.committedOffsets(partitions);
        logStarts = starts;
        starts.forEach((partition, start) -> {
            long next = committed.getOrDefault(partition, 0L);
            // An inbox is written in transactions, so a single offset at its end is a marker.
            if (start - next > (topics.inboxes().contains(partition.topic()) ? 1 : 0)) {
                report(partition, next, start);
            }
        });
    }

    @Override
    public void checkGap(TopicPartition partition, OptionalLong expected, long offset) {
        List<TopicPartition> asked = List.of(partition);
        boolean routine = expected.isPresent() && offset - expected.getAsLong() <= ROUTINE_GAP;
        long start = (routine ? logStarts : brokers.offsets(asked, OffsetSpec.earliest())).getOrDefault(partition, 0L);
        long end = Math.min(start, offset);
        if (end > expected.orElse(0)) {
            // Streams also commits the markers behind a record, and lensq's own trimming may have followed.
            long next =
                    Math.max(expected.orElse(0), brokers.committedOffsets(asked).getOrDefault(partition, 0L));
            if (end > next) {
                report(partition, next, end);
            }
        }
    }

    @Override
    public List<String> warnings() {
        Map<String, Long> byTopic = outstanding.stream()
                .collect(Collectors.groupingBy(Loss::topic, TreeMap::new, Collectors.summingLong(Loss::records)));
        return byTopic.entrySet().stream()
                .map(lost -> "The brokers deleted up to " + lost.getValue() + " records of " + lost.getKey()
                        + " before lensq had read them, so any model may be wrong. `lensq losses` lists them: send them"
                        + " again, then acknowledge the loss.")
                .toList();
    }

    private void report(TopicPartition partition, long from, long to) {
        Loss loss = new Loss(partition.topic(), partition.partition(), from, to);
        if (notes.add(LOST + loss.toNote())) {
            LOG.error(
                    "Records were deleted before lensq had read them: {}. Check that topic's retention, send the"
                            + " records again, and run `lensq losses --acknowledge`.",
                    loss);
            readNotes();
        }
    }

    private synchronized void readNotes() {
        outstanding = List.copyOf(Loss.outstanding(noted(LOST), noted(ACKNOWLEDGED)));
    }

    private List<Loss> noted(String kind) {
        return notes.after(kind).stream()
                .flatMap(note -> Loss.parse(note).stream())
                .toList();
    }
}
