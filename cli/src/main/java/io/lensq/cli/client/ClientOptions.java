package io.lensq.cli.client;

import io.lensq.cli.terminal.SettingFlags;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.task.Topics;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A picocli mixin: how a client command reaches a running lensq. It reads the same sources as {@code serve}. */
public final class ClientOptions extends SettingFlags {
    private @Nullable Configuration configuration;

    public ClientOptions() {
        super(List.of(Setting.BOOTSTRAP_SERVERS, Setting.PREFIX, Setting.SCHEMA_REGISTRY, Setting.CONFIG));
    }

    public ClientOptions(Configuration configuration) {
        this();
        this.configuration = configuration;
    }

    @Override
    public synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = super.configuration();
        }
        return configuration;
    }

    /** A fresh map that suits a producer, a consumer and an admin client. */
    public Map<String, Object> kafkaConfig() {
        return configuration().kafka().forClients();
    }

    public Topics topics() {
        return configuration().topics();
    }

    public Wire wire() {
        return configuration().wire(Encoding.AVRO);
    }
}
