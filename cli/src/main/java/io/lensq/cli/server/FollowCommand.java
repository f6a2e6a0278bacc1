package io.lensq.cli.server;

import io.lensq.cli.commands.ModelFlags;
import io.lensq.cli.terminal.SettingFlags;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Failure;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.Follower;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.service.FollowService;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lensq follow}. */
@Command(
        name = "follow",
        description = {
            "Keep a model in step with a topic of events, or of a table's changes.",
            "The model has an intercept unless --no-intercept."
        },
        modelTransformer = ModelFlags.Lasting.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FollowCommand implements Runnable {
    private static final int LAST_PORT = 0xFFFF;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "TOPIC",
            description = "JSON, Avro or Protobuf records: events, or a table's changes.")
    private String topic;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            description = "The model to keep; a new name makes a new model.")
    private String model;

    @Mixin
    private FollowFlags flags;

    @Option(names = "--once", description = "Stop at the topic's present end, once all of it is in the updates topic.")
    private boolean once;

    @Option(
            names = "--restart",
            description = "Empty the model and read the topic anew. Needed to change the features.")
    private boolean restart;

    // Not the setting of serve, whose file and variables would give both the same port.
    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Serve metrics and health checks here; 0 takes a free port. Default: none.")
    private @Nullable Integer httpPort;

    @Mixin
    private SettingFlags settings = new SettingFlags(List.of(
            Setting.BOOTSTRAP_SERVERS,
            Setting.PREFIX,
            Setting.SCHEMA_REGISTRY,
            Setting.CONFIG,
            Setting.DATA_DIR,
            Setting.HTTP_HOST,
            Setting.REPLICATION,
            Setting.ROCKSDB_MEMORY,
            Setting.CONNECT_TIMEOUT));

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for these two.
    public void run() {
        FollowSpec follow = flags.spec(topic, model, ModelFlags.given(spec));
        if (httpPort != null && (httpPort < 0 || httpPort > LAST_PORT)) {
            throw Failure.wrongCall("--http-port must be from 0 to " + LAST_PORT + ".");
        }
        Terminal terminal = Terminal.of(spec);
        Configuration configuration = settings.configuration();
        OptionalInt port = httpPort == null ? OptionalInt.empty() : OptionalInt.of(httpPort);
        try (FollowService service = FollowService.open(configuration, follow, port, terminal::note)) {
            Follower follower = service.follower();
            StopSignal.listen().thenRun(follower::stop);
            follower.ready().thenRun(() -> {
                terminal.print("ready: following " + topic + " into " + model + (follow.groupBy() == null ? "" : ".*")
                        + service.url()
                                .map(url -> ", metrics " + url.resolve("metrics"))
                                .orElse(""));
                terminal.flush();
            });
            follower.run(restart, once);
            terminal.print(follower.status().summary());
        }
    }
}
