package io.lensq.cli.client;

import io.lensq.avro.Solution;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.common.Failure;
import io.lensq.common.Text;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.internal.topology.message.ModelRecord;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;

/** The models and their latest solutions, as the compacted topics tell them. Needs no running processor. */
public final class Catalogue {
    private final Client client;

    public Catalogue(Client client) {
        this.client = client;
    }

    /** In alphabetical order. */
    public Set<String> models() {
        return latest(client.topics().models(), model -> true).keySet();
    }

    /** Fails, naming the models that there are, unless this is one of them. */
    public void require(String model) {
        requireAmong(models(), model);
    }

    /** Empty for a sender of commands that lacks the right to list them. */
    public Optional<Set<String>> modelsIfReadable() {
        try {
            return Optional.of(models());
        } catch (Failure | KafkaException unreadable) {
            return Optional.empty();
        }
    }

    void requireIfReadable(String model) {
        modelsIfReadable().ifPresent(models -> requireAmong(models, model));
    }

    private static void requireAmong(Set<String> models, String model) {
        if (!models.contains(model)) {
            throw Failure.wrongCall("There is no model \"" + model + "\"." + Spelling.didYouMean(model, models)
                    + (models.isEmpty()
                            ? " There are none yet: `lensq load FILE --model " + model
                                    + "` makes one, and so does `lensq follow`."
                            : " The models are " + Text.someOf(models, 20) + "."));
        }
    }

    /** The model's option {@code reading}; empty text if it has none. */
    public String readingOption(String model) {
        ConsumerRecord<String, byte[]> listing =
                latest(client.topics().models(), model::equals).get(model);
        return listing == null ? "" : ModelRecord.read(listing.value()).reading();
    }

    /** Empty for a sender of updates that lacks the right to list the models. */
    public Optional<String> readingOptionIfReadable(String model) {
        try {
            return Optional.of(readingOption(model));
        } catch (Failure | KafkaException unreadable) {
            return Optional.empty();
        }
    }

    public Optional<Solution> solution(String model) {
        return Optional.ofNullable(
                        latest(client.topics().solutions(), model::equals).get(model))
                .map(record -> client.decode(Solution.class, record));
    }

    /** What the caller keeps of each model's latest solution. */
    public <T> Map<String, T> solutions(Function<Solution, T> digest) {
        Map<String, T> digests = new TreeMap<>();
        latest(client.topics().solutions(), model -> true)
                .forEach((model, record) -> digests.put(model, digest.apply(client.decode(Solution.class, record))));
        return digests;
    }

    private SortedMap<String, ConsumerRecord<String, byte[]>> latest(String topic, Predicate<String> wanted) {
        SortedMap<String, ConsumerRecord<String, byte[]>> latest = new TreeMap<>();
        try (TopicReader reader = client.read(topic)) {
            reader.replay(record -> {
                if (record.value() == null) {
                    latest.remove(record.key());
                } else if (wanted.test(record.key())) {
                    latest.put(record.key(), record);
                }
            });
        }
        return latest;
    }
}
