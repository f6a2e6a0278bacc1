package io.lensq.cli.server;

import io.lensq.cli.terminal.SettingFlags;
import io.lensq.service.Service;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lensq serve}. */
@Command(
        name = "serve",
        description = "Run the processor, with its status page, metrics and health checks.",
        footer = "%nEach flag is also a key in the --config file (data-dir) and a variable (LENSQ_DATA_DIR).")
public final class ServeCommand implements Runnable {
    @Mixin
    private SettingFlags flags = new SettingFlags(Setting.ALL);

    @Override
    public void run() {
        Configuration configuration = flags.configuration();
        CompletableFuture<Void> stop = StopSignal.listen();
        try (Service service = Service.start(configuration)) {
            CompletableFuture<?> end = CompletableFuture.anyOf(stop, service.failure());
            CompletableFuture.anyOf(end, service.processing()).join();
            if (!end.isDone()) {
                System.out.println("ready: brokers " + service.bootstrapServers() + ", status page " + service.url());
            }
            end.join();
            if (service.failure().isDone()) {
                throw service.failure().join();
            }
        }
    }
}
