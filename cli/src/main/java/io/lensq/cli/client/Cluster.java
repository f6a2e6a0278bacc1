package io.lensq.cli.client;

import io.lensq.cli.terminal.Failure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;

/** What the brokers know of an application: its topics, and whether a processor is running. */
final class Cluster implements AutoCloseable {
    private static final int CONNECT_MILLIS = 3_000;
    private static final int ANSWER_MILLIS = 15_000;

    private final String servers;
    private final String prefix;
    private final Admin admin;

    Cluster(Map<String, Object> kafkaConfig, String prefix) {
        this.servers = String.valueOf(kafkaConfig.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
        this.prefix = prefix;
        // Kafka's clients retry a refused connection until they time out.
        if (Arrays.stream(servers.split(",")).map(String::strip).noneMatch(Cluster::listens)) {
            throw Failure.of("No broker is listening at " + servers
                    + ". Start one with `lensq serve`, or name yours with --bootstrap-servers.");
        }
        Map<String, Object> config = new HashMap<>(kafkaConfig);
        if (!config.containsKey(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
            config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ANSWER_MILLIS);
            config.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ANSWER_MILLIS);
        }
        admin = Admin.create(config);
    }

    private static boolean listens(String server) {
        String host = Utils.getHost(server);
        Integer port = Utils.getPort(server);
        if (host == null || port == null || port > 0xFFFF) {
            throw Failure.wrongCall("--bootstrap-servers takes HOST:PORT, not \"" + server + "\".");
        }
        try {
            return Arrays.stream(InetAddress.getAllByName(host))
                    .anyMatch(address -> accepts(new InetSocketAddress(address, port)));
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket()) {
            socket.connect(address, CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Fails if the topic is missing; unlike a producer or a consumer, this never makes the broker create it. */
    List<TopicPartition> partitions(String topic) {
        return await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** False also when this client may not see the processors' group. */
    boolean isKnownToHaveNoProcessor() {
        return await(admin.listGroups().valid()).stream()
                .anyMatch(group ->
                        group.groupId().equals(prefix) && group.groupState().equals(Optional.of(GroupState.EMPTY)));
    }

    private <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.of("Interrupted while waiting for the broker.", e);
        } catch (ExecutionException e) {
            throw Failure.of(explain(e.getCause() == null ? e : e.getCause()), e);
        }
    }

    private String explain(Throwable cause) {
        if (cause instanceof UnknownTopicOrPartitionException) {
            return "The broker at " + servers + " has no topics with the prefix \"" + prefix
                    + "\". Run `lensq serve` on it to create them, or correct --prefix.";
        }
        if (cause instanceof TimeoutException) {
            return "No Kafka broker answers at " + servers
                    + ". Check that it is running, and that --config has the TLS or SASL settings that it needs.";
        }
        return "The broker at " + servers + " refused: " + cause.getMessage() + " Check the credentials in --config.";
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
