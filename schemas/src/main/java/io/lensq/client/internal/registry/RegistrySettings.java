package io.lensq.client.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Schema Registry, read from the properties that Confluent's clients use.
 *
 * @param subjectOf gives the subject for a topic and a record's full name
 */
public record RegistrySettings(
        List<Server> servers,
        Optional<SSLContext> tls,
        Duration timeout,
        boolean register,
        BinaryOperator<String> subjectOf) {
    private static final String PREFIX = "schema.registry.";
    private static final String URL = PREFIX + "url";

    /** The address holds no credentials, so it may be shown. */
    record Server(String address, @Nullable Password authorization) {}

    /** Empty if no registry is configured. Throws {@link ConfigException}, never with a secret in it. */
    public static Optional<RegistrySettings> of(Map<String, ?> config) {
        String urls = text(config, URL);
        if (urls.isEmpty()) {
            return Optional.empty();
        }
        List<Server> servers = new ArrayList<>();
        for (String url : urls.split(",", -1)) {
            servers.add(server(url.strip(), config));
        }
        int timeoutMillis = (int) typed(config, "http.read.timeout.ms", "3000", ConfigDef.Type.INT);
        ConfigDef.Range.atLeast(1).ensureValid("http.read.timeout.ms", timeoutMillis);
        return Optional.of(new RegistrySettings(
                List.copyOf(servers),
                tls(config),
                Duration.ofMillis(timeoutMillis),
                (boolean) typed(config, "auto.register.schemas", "true", ConfigDef.Type.BOOLEAN),
                subjectStrategy(setting(config, "value.subject.name.strategy"))));
    }

    private static Server server(String url, Map<String, ?> config) {
        URI uri = parse(url);
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        String address = uri.getScheme() + "://" + uri.getHost() + port
                + uri.getRawPath().replaceAll("/+$", "");
        String token = setting(config, "bearer.auth.token");
        if (!token.isEmpty()) {
            if (!token.matches("\\p{Graph}+")) {
                throw new ConfigException("bearer.auth.token must be printable ASCII without spaces");
            }
            return new Server(address, new Password("Bearer " + token));
        }
        String user = userInfo(uri, config);
        String encoded = Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
        return new Server(address, user.isEmpty() ? null : new Password("Basic " + encoded));
    }

    private static URI parse(String url) {
        try {
            URI uri = new URI(url);
            if (uri.getHost() != null && uri.getPort() <= 0xFFFF && url.matches("https?://.*")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message quotes the URL, password and all.
        }
        throw new ConfigException(URL + " must be like http://host:8081 or https://host/path, with no underscore in"
                + " the host and any password percent-encoded; separate several by commas");
    }

    private static String userInfo(URI uri, Map<String, ?> config) {
        String inUrl = uri.getUserInfo() == null ? "" : uri.getUserInfo();
        String given = setting(config, "basic.auth.user.info");
        String source = setting(config, "basic.auth.credentials.source");
        return switch (source) {
            case "" -> given.isEmpty() ? inUrl : given;
            case "URL" -> inUrl;
            case "USER_INFO" -> given;
            default -> throw new ConfigException("basic.auth.credentials.source", source, "use USER_INFO or URL");
        };
    }

    /** Kafka's own factory reads the stores, so JKS, PKCS12 and PEM work as they do for the brokers. */
    private static Optional<SSLContext> tls(Map<String, ?> config) {
        Map<String, Object> given = new HashMap<>();
        config.forEach((key, value) -> {
            if (key.startsWith(PREFIX + "ssl.")) {
                given.put(key.substring(PREFIX.length()), value);
            }
        });
        if (given.isEmpty()) {
            return Optional.empty();
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new ConfigDef().withClientSslSupport().parse(given));
            return Optional.of(factory.sslContext());
        } catch (KafkaException e) {
            throw new ConfigException("the " + PREFIX + "ssl.* settings cannot be used: " + e.getMessage()
                    + "; check each store's path, type and password");
        }
    }

    private static BinaryOperator<String> subjectStrategy(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "", "TopicNameStrategy" -> (topic, record) -> topic + "-value";
            case "RecordNameStrategy" -> (topic, record) -> record;
            case "TopicRecordNameStrategy" -> (topic, record) -> topic + "-" + record;
            default ->
                throw new ConfigException(
                        "value.subject.name.strategy",
                        name,
                        "use TopicNameStrategy, RecordNameStrategy or TopicRecordNameStrategy");
        };
    }

    private static Object typed(Map<String, ?> config, String key, String fallback, ConfigDef.Type type) {
        String value = setting(config, key);
        return ConfigDef.parseType(key, value.isEmpty() ? fallback : value, type);
    }

    /** Confluent's clients take these keys with the prefix or without. */
    private static String setting(Map<String, ?> config, String key) {
        String prefixed = text(config, PREFIX + key);
        return prefixed.isEmpty() ? text(config, key) : prefixed;
    }

    public static String text(Map<String, ?> config, String key) {
        Object value = config.get(key);
        if (value instanceof List<?> items) {
            return String.join(",", items.stream().map(String::valueOf).toList());
        }
        if (value instanceof Password password) {
            return password.value();
        }
        return value == null ? "" : value.toString().strip();
    }
}
