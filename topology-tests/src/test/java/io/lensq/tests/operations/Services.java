package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.service.Service;
import io.lensq.service.config.Configuration;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Starts instances in this JVM, with JSON output and on free ports. */
final class Services {
    private Services() {}

    static Service processing(Path dataDir, Map<String, String> settings) {
        Map<String, String> flags = new HashMap<>(
                Map.of("data-dir", dataDir.toString(), "broker-port", "0", "http-port", "0", "output-format", "json"));
        flags.putAll(settings);
        Service service = Service.start(Configuration.of(flags, Map.of()));
        Patience.until(
                "it is processing",
                () -> service.processing().isDone() || service.failure().isDone());
        assertThat(service.failure()).isNotDone();
        return service;
    }
}
