package io.lensq.internal.topology.admin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates topics. Managed clusters refuse some settings, and then a topic gets the cluster's own value for those.
 *
 * @param replication empty for the brokers' default
 */
record TopicCreator(Brokers brokers, Optional<Short> replication) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);

    /** Starts all the creations at once. A topic that another instance has just made counts as created. */
    void create(List<TopicSpec> topics) {
        Map<String, KafkaFuture<Void>> creations = brokers.admin()
                .createTopics(topics.stream()
                        .map(topic -> request(topic, topic.settings()))
                        .toList())
                .values();
        for (TopicSpec topic : topics) {
            if (refusesSettings(Objects.requireNonNull(creations.get(topic.name()))) != null) {
                ApiException refusal = refusesSettings(send(topic, allowedSettings(topic), false));
                if (refusal != null) {
                    throw refusal;
                }
            }
        }
    }

    /** A policy may also insist on a setting, so the search leaves out as few as it can. */
    private Map<String, String> allowedSettings(TopicSpec topic) {
        List<String> names = topic.settings().keySet().stream().sorted().toList();
        Map<String, String> allowed = new HashMap<>();
        for (String name : names) {
            Map<String, String> others = new HashMap<>(topic.settings());
            others.remove(name);
            if (refusesSettings(send(topic, others, true)) == null) {
                allowed = others;
                break;
            }
        }
        for (String name : names) {
            if (!allowed.containsKey(name)) {
                allowed.put(name, topic.settings().get(name));
                ApiException refusal = refusesSettings(send(topic, allowed, true));
                if (refusal != null) {
                    allowed.remove(name);
                    LOG.info("The topic {} gets the cluster's own {}: {}", topic.name(), name, refusal.getMessage());
                }
            }
        }
        return allowed;
    }

    private KafkaFuture<Void> send(TopicSpec topic, Map<String, String> settings, boolean dryRun) {
        return brokers.admin()
                .createTopics(List.of(request(topic, settings)), new CreateTopicsOptions().validateOnly(dryRun))
                .all();
    }

    private NewTopic request(TopicSpec topic, Map<String, String> settings) {
        return new NewTopic(topic.name(), Optional.of(topic.partitions()), replication).configs(Map.copyOf(settings));
    }

    /** The refusal, if its cause may be a setting. Any other failure is thrown. */
    private static @Nullable ApiException refusesSettings(KafkaFuture<Void> creation) {
        try {
            Brokers.await(creation);
            return null;
        } catch (TopicExistsException e) {
            return null;
        } catch (ApiException e) {
            // Kafka 4 makes other errors, such as a missing permission, kinds of invalid configuration.
            if (e instanceof PolicyViolationException
                    || e instanceof InvalidRequestException
                    || e.getClass() == InvalidConfigurationException.class) {
                return e;
            }
            throw e;
        }
    }
}
