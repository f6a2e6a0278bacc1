package io.lensq.cli.terminal;

import io.lensq.service.config.Configuration;
import io.lensq.service.config.ConfigurationException;
import io.lensq.service.config.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A picocli mixin that gives its command a flag for each of some settings. */
@Command
public class SettingFlags {
    private static final String PROPERTY_FLAG = "--kafka-property";

    private final List<Setting<?>> settings;
    private @Nullable CommandSpec command;

    public SettingFlags(List<Setting<?>> settings) {
        this.settings = settings;
    }

    @Spec(Spec.Target.MIXEE)
    final void declareOn(CommandSpec mixee) {
        command = mixee;
        for (Setting<?> setting : settings) {
            String help = setting.help() + (setting.fallback() == null ? "" : " Default: " + setting.fallback() + ".");
            mixee.addOption(OptionSpec.builder(setting.flag())
                    .type(String.class)
                    .paramLabel(setting.kind().placeholder())
                    .description(help.replace("%", "%%"))
                    .build());
        }
        if (settings.contains(Setting.BOOTSTRAP_SERVERS)) {
            mixee.addOption(OptionSpec.builder("-X", PROPERTY_FLAG)
                    .type(Map.class)
                    .auxiliaryTypes(String.class, String.class)
                    .paramLabel("KEY=VALUE")
                    .description("A Kafka client or Streams property. Put secrets in the file or the environment.")
                    .build());
        }
    }

    /** The flags that were parsed, over this process's environment and the file. */
    public Configuration configuration() {
        CommandSpec parsed = Objects.requireNonNull(command, "not mixed into a command");
        Map<String, String> given = new LinkedHashMap<>();
        OptionSpec properties = parsed.findOption(PROPERTY_FLAG);
        if (properties != null && properties.getValue() != null) {
            given.putAll(properties.<Map<String, String>>getValue());
        }
        for (Setting<?> setting : settings) {
            String value = parsed.findOption(setting.flag()).getValue();
            if (value != null) {
                given.put(setting.name(), value);
            }
        }
        try {
            return Configuration.of(given, System.getenv());
        } catch (ConfigurationException e) {
            throw new ParameterException(parsed.commandLine(), e.getMessage(), e);
        }
    }
}
