package io.lensq.cli;

import java.util.Map;
import java.util.Set;

/** Defaults for slf4j-simple, which reads them once, when the first logger is made. A -D option overrides each. */
final class Logging {
    private static final Set<String> SERVERS = Set.of("serve", "follow", "broker");

    private static final Map<String, String> SERVER = Map.of(
            "defaultLogLevel", "warn",
            "log.io.lensq", "info",
            // It warns at every start that it is starting.
            "log.org.apache.kafka.controller.QuorumController", "error",
            "showDateTime", "true",
            "dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
            "showThreadName", "false",
            "showShortLogName", "true");
    /** A client says itself what went wrong. */
    private static final Map<String, String> CLIENT = Map.of("defaultLogLevel", "off");

    private Logging() {}

    static void setUp(String command) {
        (SERVERS.contains(command) ? SERVER : CLIENT)
                .forEach((name, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value));
    }
}
