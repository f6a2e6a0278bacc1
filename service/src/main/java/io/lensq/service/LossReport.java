package io.lensq.service;

import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.admin.Brokers;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.internal.topology.admin.LostRecords;
import io.lensq.internal.topology.admin.SharedNotes;
import io.lensq.internal.topology.task.Topics;
import io.lensq.service.config.Configuration;
import java.util.List;

/** The records that the brokers deleted unread, for an operator to list and acknowledge. No instance need be running. */
public final class LossReport implements AutoCloseable {
    private final Brokers brokers;
    private final LostRecords lost;

    private LossReport(Configuration configuration) {
        Topics topics = configuration.topics();
        this.brokers = new Brokers(configuration.kafka().forClients(), topics.prefix());
        this.lost = new LostRecords(brokers, topics, new SharedNotes(brokers, topics));
    }

    public static LossReport open(Configuration configuration) {
        Topics topics = configuration.topics();
        try (Cluster cluster = Cluster.reachNow(configuration.kafka().forClients(), topics.prefix())) {
            cluster.partitions(topics.updates());
            if (cluster.describe(topics.notes()).isEmpty()) {
                throw Failure.of("There is no topic " + topics.notes() + ", in which losses are kept. `lensq serve`"
                        + " creates it, or says how to.");
            }
        }
        return new LossReport(configuration);
    }

    /** Those that are not acknowledged. */
    public List<Loss> list() {
        lost.search();
        return lost.outstanding();
    }

    public void acknowledge(List<Loss> losses) {
        lost.acknowledge(losses);
    }

    @Override
    public void close() {
        brokers.close();
    }
}
