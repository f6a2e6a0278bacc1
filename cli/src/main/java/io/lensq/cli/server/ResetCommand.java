package io.lensq.cli.server;

import io.lensq.broker.BrokerException;
import io.lensq.broker.EmbeddedBroker;
import io.lensq.cli.terminal.SettingFlags;
import io.lensq.common.Failure;
import io.lensq.service.DataDirectory;
import io.lensq.service.Reset;
import io.lensq.service.Resources;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lensq reset}. */
@Command(name = "reset", description = "Clear every model and all stored state, after asking.")
public final class ResetCommand implements Callable<Integer> {
    @Mixin
    private SettingFlags flags = new SettingFlags(List.of(
            Setting.BOOTSTRAP_SERVERS, Setting.PREFIX, Setting.DATA_DIR, Setting.CONFIG, Setting.CONNECT_TIMEOUT));

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    private boolean yes;

    @Option(names = "--replay", description = "At the next start, apply again all that the updates topic still holds.")
    private boolean replay;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = flags.configuration();
        Path dataDir = configuration.get(Setting.DATA_DIR);
        boolean embedded = configuration.find(Setting.BOOTSTRAP_SERVERS).isEmpty();
        if (embedded && !Files.isDirectory(DataDirectory.brokerIn(dataDir))) {
            throw Failure.of("There is no embedded broker in " + dataDir.toAbsolutePath()
                    + ". Pass the --data-dir or the --bootstrap-servers that serve had.");
        }
        try (Resources resources = new Resources()) {
            DataDirectory directory =
                    Files.exists(dataDir) ? resources.add(DataDirectory.take(dataDir, configuration.topics())) : null;
            if (embedded) {
                configuration = configuration.at(resources.add(broker(dataDir)).bootstrapServers());
            }
            Reset reset = new Reset(configuration, resources.add(configuration.reachCluster()), directory, replay);
            System.err.print(reset.plan());
            if (!yes && !confirmed(configuration.topics().prefix())) {
                System.err.println("Nothing was changed. Pass --yes to reset without being asked.");
                return 1;
            }
            reset.run();
            System.out.println("Reset " + configuration.topics().prefix() + ".");
            return 0;
        }
    }

    private static EmbeddedBroker broker(Path dataDir) {
        try {
            return EmbeddedBroker.start(DataDirectory.brokerIn(dataDir), 0);
        } catch (BrokerException e) {
            throw Failure.of(e.getMessage() + " To go through a running broker, pass --bootstrap-servers.", e);
        }
    }

    private static boolean confirmed(String prefix) throws IOException {
        System.err.print("This cannot be undone. Reset " + prefix + "? [y/N] ");
        String answer = new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())).readLine();
        return answer != null && answer.strip().matches("(?i)y|yes");
    }
}
