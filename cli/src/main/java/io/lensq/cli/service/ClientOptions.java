package io.lensq.cli.service;

import io.lensq.cli.service.config.Configuration;
import io.lensq.cli.service.config.Flags;
import io.lensq.cli.service.config.Setting;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.link.Topics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A picocli mixin: how a client command reaches a running lensq. It reads the same sources as {@code serve}. */
public final class ClientOptions extends Flags {
    private @Nullable Configuration configuration;

    public ClientOptions() {
        super(List.of(Setting.BOOTSTRAP_SERVERS, Setting.PREFIX, Setting.SCHEMA_REGISTRY, Setting.CONFIG));
    }

    ClientOptions(Configuration configuration) {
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
