package io.lensq.cli.server;

import io.lensq.broker.EmbeddedBroker;
import io.lensq.cli.terminal.SettingFlags;
import io.lensq.service.DataDirectory;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lensq broker}. */
@Command(name = "broker", description = "Run the embedded Kafka broker alone, to try several instances of serve.")
public final class BrokerCommand implements Runnable {
    @Mixin
    private SettingFlags flags = new SettingFlags(List.of(Setting.BROKER_PORT, Setting.DATA_DIR, Setting.CONFIG));

    @Override
    public void run() {
        Configuration configuration = flags.configuration();
        CompletableFuture<Void> stop = StopSignal.listen();
        try (EmbeddedBroker broker = EmbeddedBroker.start(
                DataDirectory.brokerIn(configuration.get(Setting.DATA_DIR)), configuration.get(Setting.BROKER_PORT))) {
            System.out.println("ready: brokers " + broker.bootstrapServers());
            stop.join();
        }
    }
}
