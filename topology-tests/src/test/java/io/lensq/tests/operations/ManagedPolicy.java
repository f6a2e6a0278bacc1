package io.lensq.tests.operations;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** As a hosted cluster might, it fixes some settings of the topics named "managed…", and all of those named "locked…". */
public final class ManagedPolicy implements CreateTopicPolicy, AlterConfigPolicy {
    @Override
    public void validate(CreateTopicPolicy.RequestMetadata request) {
        refuseFixed(request.topic(), request.configs());
    }

    @Override
    public void validate(AlterConfigPolicy.RequestMetadata request) {
        if (request.resource().name().startsWith("locked")) {
            throw new PolicyViolationException("Topics cannot be changed here");
        }
        refuseFixed(request.resource().name(), request.configs());
    }

    private static void refuseFixed(String topic, Map<String, String> settings) {
        for (String fixed : List.of("segment.bytes", "delete.retention.ms")) {
            if (topic.startsWith("managed") && settings.containsKey(fixed)) {
                throw new PolicyViolationException(fixed + " cannot be set here");
            }
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
