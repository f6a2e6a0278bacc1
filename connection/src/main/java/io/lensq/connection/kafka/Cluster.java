package io.lensq.connection.kafka;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeClusterResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The brokers of one application, once they have answered. Their failures come in an operator's words. */
public final class Cluster implements AutoCloseable {
    private static final int CLIENT_PATIENCE_MILLIS = 15_000;

    private final Admin admin;
    private final Map<String, Object> config;
    private final String servers;
    private final String prefix;
    private final String id;
    private final int brokers;

    private Cluster(Admin admin, Map<String, Object> config, String prefix, Duration patience) {
        this.admin = admin;
        this.config = config;
        this.servers = servers(config);
        this.prefix = prefix;
        int millis = (int) Math.min(Integer.MAX_VALUE, patience.toMillis());
        DescribeClusterResult cluster = admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis));
        this.id = await(cluster.clusterId());
        this.brokers = await(cluster.nodes()).size();
    }

    /** For a service, which may have been started just before its broker. */
    public static Cluster reachWithin(Duration patience, Map<String, Object> config, String prefix) {
        Admin admin;
        try {
            admin = Admin.create(config);
        } catch (KafkaException e) {
            throw Failure.of(
                    "Cannot connect to " + servers(config) + ": " + Failure.rootMessage(e)
                            + " Check --bootstrap-servers and the Kafka properties.",
                    e);
        }
        try {
            return new Cluster(admin, config, prefix, patience);
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    /** For a command that someone is waiting on. */
    public static Cluster reachNow(Map<String, Object> given, String prefix) {
        ListenerProbe.requireListener(servers(given));
        Map<String, Object> config = new HashMap<>(given);
        if (!config.containsKey(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
            config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, CLIENT_PATIENCE_MILLIS);
            config.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, CLIENT_PATIENCE_MILLIS);
        }
        return reachWithin(Duration.ofMillis(CLIENT_PATIENCE_MILLIS), config, prefix);
    }

    private static String servers(Map<String, Object> config) {
        return String.valueOf(config.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    public Admin admin() {
        return admin;
    }

    public String id() {
        return id;
    }

    public int brokers() {
        return brokers;
    }

    public Optional<TopicDescription> describe(String topic) {
        return awaitUnless(
                UnknownTopicOrPartitionException.class,
                admin.describeTopics(List.of(topic)).allTopicNames().thenApply(found -> found.get(topic)));
    }

    /** Fails if the topic is missing; unlike a producer or a consumer, this never makes the broker create it. */
    public List<TopicPartition> partitions(String topic) {
        TopicDescription description = describe(topic)
                .orElseThrow(() -> Failure.of("The broker at " + servers + " has no topics with the prefix \"" + prefix
                        + "\". Run `lensq serve` on it to create them, or correct --prefix."));
        return description.partitions().stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    public TopicReader read(String topic) {
        return new TopicReader(config, partitions(topic));
    }

    /** False also when this client may not see the processors' group. Fails if no broker answers. */
    public boolean isKnownToHaveNoProcessor() {
        // Without a broker the listing is empty, as it is for a client that may see no group.
        await(admin.describeCluster().clusterId());
        return await(admin.listGroups().valid()).stream()
                .anyMatch(group ->
                        group.groupId().equals(prefix) && group.groupState().equals(Optional.of(GroupState.EMPTY)));
    }

    /** The answer, or nothing if the broker gives the error that says there is none. */
    public <T> Optional<T> awaitUnless(Class<? extends ApiException> absent, KafkaFuture<T> request) {
        try {
            return Optional.ofNullable(await(request));
        } catch (Failure e) {
            if (absent.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    public <T> T await(KafkaFuture<T> request) {
        try {
            return request.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.of("Interrupted while waiting for " + servers + ".", e);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw Failure.of(explain(cause), cause);
        }
    }

    private String explain(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return "No Kafka broker answers at " + servers + ". Check that one is running there, or correct"
                    + " --bootstrap-servers. A broker that wants TLS or SASL is silent until security.protocol is set.";
        }
        String refusal = "The broker at " + servers + " refused: " + Failure.rootMessage(cause);
        if (cause instanceof AuthenticationException) {
            return refusal + " Check security.protocol and the sasl. and ssl. properties.";
        }
        return cause instanceof AuthorizationException ? refusal + " Grant the ACLs in docs/operations.md." : refusal;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
