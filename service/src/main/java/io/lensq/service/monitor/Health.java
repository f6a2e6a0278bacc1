package io.lensq.service.monitor;

import org.apache.kafka.streams.KafkaStreams;

/** The condition of this instance. It is live unless only a restart helps, and ready only while it processes. */
public enum Health {
    STARTING("starting"),
    REBALANCING("rebalancing"),
    RUNNING("running"),
    NO_BROKER("no broker in reach"),
    NO_REGISTRY("waiting for the schema registry"),
    STOPPING("stopping"),
    FAILED("a stream thread died");

    private final String words;

    Health(String words) {
        this.words = words;
    }

    /** Kafka Streams calls itself running all through an outage of the brokers or the registry. */
    static Health of(KafkaStreams.State state, boolean threadDied, boolean brokerAnswers, boolean registryAnswers) {
        if (threadDied) {
            return FAILED;
        }
        return switch (state) {
            case CREATED -> STARTING;
            case REBALANCING -> REBALANCING.unlessCutOff(brokerAnswers, registryAnswers);
            case RUNNING -> RUNNING.unlessCutOff(brokerAnswers, registryAnswers);
            case PENDING_SHUTDOWN, NOT_RUNNING -> STOPPING;
            case PENDING_ERROR, ERROR -> FAILED;
        };
    }

    private Health unlessCutOff(boolean brokerAnswers, boolean registryAnswers) {
        if (!brokerAnswers) {
            return NO_BROKER;
        }
        return registryAnswers ? this : NO_REGISTRY;
    }

    public boolean live() {
        return this != FAILED;
    }

    public boolean ready() {
        return this == RUNNING;
    }

    public String words() {
        return words;
    }
}
