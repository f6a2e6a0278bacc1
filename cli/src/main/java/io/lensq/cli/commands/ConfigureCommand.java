package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.terminal.TextTable;
import io.lensq.client.Commands;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.common.Failure;
import io.lensq.internal.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
            Catalogue catalogue = new Catalogue(client);
            Optional<Set<String>> before = Optional.empty();
            if (changes.isEmpty()) {
                // Only looking must not make a model of a mistyped name.
                catalogue.require(model);
            } else {
                before = catalogue.modelsIfReadable();
            }
            Reply reply = client.ask(Commands.configure(model, changes));
            before.filter(models -> !models.contains(model))
                    .ifPresent(models ->
                            terminal().note("Made the new model " + model + "." + Spelling.didYouMean(model, models)));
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
        TextTable table = new TextTable().text("option").text("value").text("");
        List<Option<?>> shown = new ArrayList<>(Option.ALL);
        shown.removeAll(Option.ONE_SOLVE_ONLY);
        if (set.containsKey(Option.FORMULA.name())) {
            shown.add(0, Option.FORMULA);
        }
        for (Option<?> option : shown) {
            Object value = set.get(option.name());
            table.add(
                    option.name(), value == null ? option.fallback() : value.toString(), value == null ? "" : "(set)");
        }
        return table.lines();
    }
}
