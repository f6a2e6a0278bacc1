package io.lensq.internal.topology.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds topics to their requirements. It corrects an internal topic, and a public one that only has the brokers' default.
 * A value that someone chose for a public topic stays, and is reported.
 *
 * @param lenient whether to warn where a start would be refused
 */
record TopicCheck(Brokers brokers, boolean lenient) {
    static final String LENIENT_PROPERTY = "lensq.topics.lenient";

    private static final Logger LOG = LoggerFactory.getLogger(TopicCheck.class);

    private record Finding(TopicSpec topic, Requirement requirement, ConfigEntry found) {
        boolean mayBeCorrected() {
            return topic.internal() || found.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
        }

        String problem() {
            return "The topic " + topic.name() + " has " + found.name() + "=" + found.value() + ", so "
                    + requirement.harm() + ".";
        }

        String remedy() {
            return "To mend it: kafka-configs.sh --bootstrap-server BROKER --alter --topic " + topic.name()
                    + " --add-config " + found.name() + "=" + requirement.wanted();
        }
    }

    /** Throws {@link SetupException} for what cannot be run on. */
    void run(List<TopicSpec> topics) {
        if (topics.isEmpty()) {
            return;
        }
        Map<String, Config> settings =
                brokers.settingsOf(topics.stream().map(TopicSpec::name).toList());
        if (settings.isEmpty()) {
            LOG.warn(
                    "lensq may not read the settings of its topics, so it cannot tell whether they lose records, or how"
                            + " large a record they take. Grant it DescribeConfigs.");
            return;
        }
        List<Finding> findings = new ArrayList<>();
        for (TopicSpec topic : topics) {
            Config config = settings.getOrDefault(topic.name(), new Config(List.of()));
            for (Requirement requirement : topic.requirements()) {
                ConfigEntry found = config.get(requirement.setting());
                if (found != null
                        && found.value() != null
                        && !requirement.isMetBy().test(found.value())) {
                    findings.add(new Finding(topic, requirement, found));
                }
            }
        }
        // In this order, so that a start that is sure to be refused changes nothing.
        report(findings.stream().filter(finding -> !finding.mayBeCorrected()).toList());
        findings.removeIf(finding -> !finding.mayBeCorrected() || correct(finding));
        report(findings);
    }

    private boolean correct(Finding finding) {
        String topic = finding.topic.name();
        Requirement requirement = finding.requirement;
        try {
            brokers.set(topic, requirement.setting(), requirement.wanted());
            LOG.info("{} lensq has set it to {}.", finding.problem(), requirement.wanted());
            return true;
        } catch (RetriableException e) {
            throw e;
        } catch (ApiException e) {
            LOG.info("The brokers do not let lensq set {} on {}: {}", requirement.setting(), topic, e.getMessage());
            return false;
        }
    }

    private void report(List<Finding> findings) {
        List<String> refusals = new ArrayList<>();
        for (Finding finding : findings) {
            Requirement.Severity severity = finding.requirement.severity();
            if (severity == Requirement.Severity.ADAPT) {
                LOG.info("{}", finding.problem());
            } else if (severity == Requirement.Severity.WARN || lenient) {
                LOG.warn("{} {}", finding.problem(), finding.remedy());
            } else {
                refusals.add(finding.problem() + " " + finding.remedy());
            }
        }
        if (!refusals.isEmpty()) {
            throw new SetupException(
                    String.join("\n", refusals) + "\nTo start all the same, set " + LENIENT_PROPERTY + "=true.");
        }
    }
}
