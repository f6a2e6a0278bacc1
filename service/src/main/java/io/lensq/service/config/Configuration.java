package io.lensq.service.config;

import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.task.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;

/** Every setting and Kafka property of one run: defaults, then the file, then the environment, then flags. */
public final class Configuration {
    static final String LOCAL_BROKER = "127.0.0.1:9092";
    private static final String KAFKA_VARIABLE = "LENSQ_KAFKA_";
    private static final String FOLLOWER = "follow.";

    private final Map<String, Assignment> settings = new HashMap<>();
    private final Map<String, Assignment> properties = new TreeMap<>();

    private Configuration(List<Assignment> weakestFirst) {
        for (Assignment assignment : weakestFirst) {
            assignment
                    .setting()
                    .ifPresentOrElse(
                            setting -> settings.put(setting.name(), assignment),
                            () -> properties.put(assignment.key(), assignment));
        }
    }

    /**
     * Reads and checks all three sources.
     *
     * @param flags values by the name of a setting or of a Kafka property
     * @throws ConfigurationException if a value cannot be used
     */
    public static Configuration of(Map<String, String> flags, Map<String, String> environment) {
        List<Assignment> given = fromEnvironment(environment);
        flags.forEach((key, value) -> given.add(new Assignment(key, value, (key.contains(".") ? "-X " : "--") + key)));
        new Configuration(given).find(Setting.CONFIG).ifPresent(file -> given.addAll(0, ConfigFile.read(file)));

        Configuration configuration = new Configuration(given);
        Setting.ALL.forEach(configuration::find);
        configuration.followers();
        configuration.properties.values().forEach(KafkaProperties::check);
        return configuration;
    }

    private static List<Assignment> fromEnvironment(Map<String, String> environment) {
        List<Assignment> assignments = new ArrayList<>();
        environment.forEach((variable, value) -> {
            if (variable.startsWith(KAFKA_VARIABLE) && !value.isEmpty()) {
                String key = variable.substring(KAFKA_VARIABLE.length()).toLowerCase(Locale.ROOT);
                assignments.add(new Assignment(key.replace('_', '.').replace("..", "_"), value, variable));
            }
        });
        for (Setting<?> setting : Setting.ALL) {
            // Compose and Kubernetes pass a variable that was left unset as an empty one.
            String value = environment.getOrDefault(setting.variable(), "");
            if (!value.isEmpty()) {
                assignments.add(new Assignment(setting.name(), value, setting.variable()));
            }
        }
        return assignments;
    }

    /** The value given, or else the setting's default if it has one. */
    public <T> Optional<T> find(Setting<T> setting) {
        Assignment given = settings.get(setting.name());
        return given != null
                ? Optional.of(setting.parse(given.value(), given.place()))
                : Optional.ofNullable(setting.fallback()).map(text -> setting.parse(text, setting.flag()));
    }

    /** The value of a setting that has a default. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow();
    }

    /**
     * For a process that solves. A client may be given the same file and a smaller heap.
     *
     * @throws ConfigurationException if the heap could not hold such a solve
     */
    public long solveMemoryBytes() {
        long bytes = get(Setting.SOLVE_MEMORY);
        long heap = Runtime.getRuntime().maxMemory();
        Assignment given = settings.get(Setting.SOLVE_MEMORY.name());
        if (given != null && bytes > heap) {
            throw new ConfigurationException(given.place() + " is "
                    + given.value().strip() + ", but the heap has only "
                    + (heap >> 20) + "m. Lower it to 40% of the heap, or give Java more, as in LENSQ_JAVA_OPTS=-Xmx"
                    + ((bytes >> 20) * 5 / 2) + "m.");
        }
        return bytes;
    }

    /** The same configuration, pointed at these brokers. */
    public Configuration at(String bootstrapServers) {
        List<Assignment> all = new ArrayList<>(settings.values());
        all.addAll(properties.values());
        all.add(new Assignment(Setting.BOOTSTRAP_SERVERS.name(), bootstrapServers, "The embedded broker's address"));
        return new Configuration(all);
    }

    public String bootstrapServers() {
        return find(Setting.BOOTSTRAP_SERVERS).orElse(LOCAL_BROKER);
    }

    public Topics topics() {
        return new Topics(get(Setting.PREFIX));
    }

    public KafkaProperties kafka() {
        Map<String, String> values = new TreeMap<>();
        properties.forEach((key, assignment) -> values.put(key, assignment.value()));
        values.keySet().removeIf(key -> key.startsWith(FOLLOWER));
        values.put("bootstrap.servers", bootstrapServers());
        return new KafkaProperties(values);
    }

    /** The values of the keys {@code follow.MODEL.FLAG}, by model and flag. A model's name may have dots, and a flag has none. */
    public Map<String, Map<String, String>> followers() {
        Map<String, Map<String, String>> followers = new TreeMap<>();
        properties.forEach((key, assignment) -> {
            int dot = key.lastIndexOf('.');
            if (key.startsWith(FOLLOWER)) {
                if (dot < FOLLOWER.length()) {
                    throw new ConfigurationException(
                            assignment.place() + " names no model. Write follow.MODEL." + key.substring(dot + 1) + ".");
                }
                followers
                        .computeIfAbsent(key.substring(FOLLOWER.length(), dot), model -> new TreeMap<>())
                        .put(key.substring(dot + 1), assignment.value());
            }
        });
        return followers;
    }

    /** Waits for a broker for as long as {@code connect-timeout} allows. */
    public Cluster reachCluster() {
        return Cluster.reachWithin(get(Setting.CONNECT_TIMEOUT), kafka().forClients(), get(Setting.PREFIX));
    }

    public Wire wire() {
        return wire(get(Setting.OUTPUT_FORMAT));
    }

    public Wire wire(Encoding output) {
        // Kafka's clients ask the config providers themselves; the registry's client does not.
        Map<String, Object> config =
                new HashMap<>(new AbstractConfig(new ConfigDef(), kafka().forClients(), false).originals());
        find(Setting.SCHEMA_REGISTRY).ifPresent(url -> config.put("schema.registry.url", url));
        return Wire.of(output, config);
    }
}
