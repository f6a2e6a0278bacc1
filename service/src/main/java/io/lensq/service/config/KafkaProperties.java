package io.lensq.service.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.streams.StreamsConfig;

/** The Kafka properties that the user gave, sorted out for Kafka Streams and for plain clients. */
public final class KafkaProperties {
    private static final Pattern CLIENT_PREFIX =
            Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.");
    /** Read by Kafka's plug-ins, the registry client and the topology, or passed on to topics. */
    private static final Pattern OPEN_FAMILIES = Pattern.compile(
            "(topic|client\\.tag|config\\.providers|metrics|sasl|ssl|schema\\.registry|basic\\.auth|bearer\\.auth|lensq)\\..*"
                    + "|auto\\.register\\.schemas|value\\.subject\\.name\\.strategy|http\\.read\\.timeout\\.ms");
    /** Another client with these would join the application's group, or fence one of its members. */
    private static final Set<String> STREAMS_ALONE =
            Set.of("group.id", "group.instance.id", "group.protocol", "transactional.id", "client.id");

    private final Map<String, String> given;

    KafkaProperties(Map<String, String> given) {
        this.given = given;
    }

    /** Refuses what would break a promise of lensq's, or would make Kafka quote a secret. */
    static void check(Assignment property) {
        String key = bare(property.key());
        if (key.equals(StreamsConfig.PROCESSING_GUARANTEE_CONFIG)
                && !property.value().equals(StreamsConfig.EXACTLY_ONCE_V2)) {
            throw new ConfigurationException(property.place()
                    + " cannot turn exactly-once off: an add that is applied twice gives a wrong model. Remove it.");
        }
        if (key.equals(StreamsConfig.STATE_DIR_CONFIG)) {
            throw new ConfigurationException(
                    property.place() + " is not used: the state lives in the data directory. Set data-dir instead.");
        }
        if (key.matches("(default\\.)?(processing|production)\\.exception\\.handler")) {
            throw new ConfigurationException(property.place()
                    + " cannot be changed: going on after an exception would commit half a change. Remove it.");
        }
        // Reset would not see the members of such a group, and would delete their topics under them.
        if (key.equals(StreamsConfig.GROUP_PROTOCOL_CONFIG) && property.value().equalsIgnoreCase("streams")) {
            throw new ConfigurationException(
                    property.place() + " cannot be streams: lensq runs on the classic protocol. Remove it.");
        }
        // A value with ${ is filled in later, by a config provider.
        if (key.equals("sasl.jaas.config") && !property.value().contains("${")) {
            try {
                JaasContext.loadClientContext(Map.of(key, new Password(property.value())));
            } catch (RuntimeException quotesTheSecret) {
                throw new ConfigurationException(property.place() + " is not a JAAS configuration. Write it as:"
                        + " LOGIN_MODULE required username=\"...\" password=\"...\";");
            }
        }
    }

    /** For a producer, a consumer or an admin client alike. */
    public Map<String, Object> forClients() {
        Map<String, Object> config = new HashMap<>(given);
        config.keySet().removeIf(key -> STREAMS_ALONE.contains(key) || !key.equals(bare(key)));
        return config;
    }

    /** Lays the user's properties over the defaults. */
    public Map<String, Object> forStreams(Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        // Streams prefers consumer.x to x, so a default under the longer key would beat the user's choice.
        config.keySet()
                .removeIf(key -> given.containsKey(bare(key))
                        || (key.contains(".consumer.") && given.containsKey("consumer." + bare(key))));
        config.putAll(given);
        return config;
    }

    /** Keys that Kafka does not know: mistyped, or meant for a plug-in. */
    public List<String> unknownKeys() {
        return given.keySet().stream().filter(key -> !isKnown(bare(key))).toList();
    }

    private static boolean isKnown(String key) {
        return OPEN_FAMILIES.matcher(key).matches()
                || StreamsConfig.configDef().names().contains(key)
                || ConsumerConfig.configNames().contains(key)
                || ProducerConfig.configNames().contains(key)
                || AdminClientConfig.configNames().contains(key);
    }

    private static String bare(String key) {
        return CLIENT_PREFIX.matcher(key).replaceFirst("");
    }
}
