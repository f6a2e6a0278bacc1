package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.terminal.Failure;
import io.lensq.cli.terminal.Table;
import io.lensq.client.Commands;
import io.lensq.internal.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code lensq configure}. */
@Command(
        name = "configure",
        description = "Change a model's options for good, or show them.",
        modelTransformer = ModelFlags.Lasting.class)
public final class ConfigureCommand extends ModelCommand {
    @CommandLine.Option(
            names = "--unset",
            paramLabel = "OPTION",
            split = ",",
            description = "Give these options their defaults back, as in --unset rank,sample-rows.")
    private List<String> unset = new ArrayList<>();

    @Override
    public void run() {
        Map<String, @Nullable Object> changes = ModelFlags.given(spec);
        unset.forEach(name -> changes.put(named(name).name(), null));
        connected(client -> {
            // Only looking must not make a model of a mistyped name.
            if (changes.isEmpty()) {
                new Catalogue(client).require(model);
            }
            Reply reply = client.ask(Commands.configure(model, changes));
            if (json.isOn()) {
                terminal().print(reply);
            } else {
                terminal().print(table(reply.getOptions() == null ? Map.of() : reply.getOptions()));
            }
        });
    }

    private static Option<?> named(String name) {
        try {
            return Option.ALL.stream()
                    .filter(option -> option.flag().equals("--" + name))
                    .findFirst()
                    .orElseGet(() -> Option.named(name));
        } catch (IllegalArgumentException e) {
            throw Failure.wrongCall(String.valueOf(e.getMessage()));
        }
    }

    private static List<String> table(Map<String, Object> set) {
        Table table = new Table().text("option").text("value").text("");
        for (Option<?> option : Option.ALL) {
            Object value = set.get(option.name());
            table.add(
                    option.name(), value == null ? option.fallback() : value.toString(), value == null ? "" : "(set)");
        }
        return table.lines();
    }
}
