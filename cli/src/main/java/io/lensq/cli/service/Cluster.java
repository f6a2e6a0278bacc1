package io.lensq.cli.service;

import io.lensq.cli.service.config.Configuration;
import io.lensq.cli.service.config.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeClusterResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A Kafka cluster that has answered, with its failures put in an operator's words. */
final class Cluster implements AutoCloseable {
    private final Admin admin;
    private final String servers;
    private final String id;
    private final int brokers;

    private Cluster(Admin admin, String servers, Duration patience) {
        this.admin = admin;
        this.servers = servers;
        int millis = (int) Math.min(Integer.MAX_VALUE, patience.toMillis());
        DescribeClusterResult cluster = admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis));
        this.id = await(cluster.clusterId());
        this.brokers = await(cluster.nodes()).size();
    }

    static Cluster reach(Configuration configuration) {
        String servers = configuration.bootstrapServers();
        Admin admin;
        try {
            admin = Admin.create(configuration.kafka().forClients());
        } catch (KafkaException e) {
            throw new ServiceException(
                    "Cannot connect to " + servers + ": " + ServiceException.rootMessage(e)
                            + " Check --bootstrap-servers and the Kafka properties.",
                    e);
        }
        try {
            return new Cluster(admin, servers, configuration.get(Setting.CONNECT_TIMEOUT));
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    Admin admin() {
        return admin;
    }

    String id() {
        return id;
    }

    int brokers() {
        return brokers;
    }

    Optional<TopicDescription> describe(String topic) {
        return awaitUnless(
                UnknownTopicOrPartitionException.class,
                admin.describeTopics(List.of(topic)).allTopicNames().thenApply(found -> found.get(topic)));
    }

    /** The answer, or nothing if the broker gives the error that says there is none. */
    <T> Optional<T> awaitUnless(Class<? extends ApiException> absent, KafkaFuture<T> request) {
        try {
            return Optional.ofNullable(await(request));
        } catch (ServiceException e) {
            if (absent.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    <T> T await(KafkaFuture<T> request) {
        try {
            return request.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceException("Interrupted while waiting for " + servers + ".", e);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new ServiceException(explain(cause), cause);
        }
    }

    private String explain(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return "No Kafka broker answers at " + servers + ". Start one (lensq broker), or correct"
                    + " --bootstrap-servers. A broker that wants TLS or SASL is silent until security.protocol is set.";
        }
        String refusal = "The broker at " + servers + " refused: " + ServiceException.rootMessage(cause);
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
