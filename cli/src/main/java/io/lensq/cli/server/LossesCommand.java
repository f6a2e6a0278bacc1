package io.lensq.cli.server;

import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.SettingFlags;
import io.lensq.cli.terminal.Terminal;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.service.LossReport;
import io.lensq.service.config.Setting;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lensq losses}. */
@Command(name = "losses", description = "List the records that the brokers deleted before lensq had read them.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class LossesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingFlags flags = new SettingFlags(List.of(Setting.BOOTSTRAP_SERVERS, Setting.PREFIX, Setting.CONFIG));

    @Mixin
    private JsonFlag json;

    @Option(names = "--acknowledge", description = "End the warnings about those listed.")
    private boolean acknowledge;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        try (LossReport report = LossReport.open(flags.configuration())) {
            List<Loss> losses = report.list();
            losses.forEach(loss -> terminal.print(json.isOn() ? toJson(loss) : loss.toString()));
            if (losses.isEmpty()) {
                terminal.note("No loss waits to be acknowledged.");
            } else if (acknowledge) {
                report.acknowledge(losses);
                terminal.note("Acknowledged. Each model's next solution will not have the warning.");
            } else {
                terminal.note("Send these records again, or load their models afresh. Then pass --acknowledge.");
            }
        }
    }

    private static String toJson(Loss loss) {
        return new JsonLine()
                .with("topic", loss.topic())
                .with("partition", loss.partition())
                .with("firstOffset", loss.from())
                .with("lastOffset", loss.to() - 1)
                .toString();
    }
}
