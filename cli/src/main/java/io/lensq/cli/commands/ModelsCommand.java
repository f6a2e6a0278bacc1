package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.ClientOptions;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.cli.terminal.TextTable;
import io.lensq.client.internal.json.Json;
import io.lensq.connection.report.Numbers;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lensq models}. */
@Command(name = "models", description = "List the models, each with its latest solution.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ModelsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private JsonFlag json;

    @Mixin
    private ClientOptions options;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        try (Client client = new Client(options, terminal, Optional.empty())) {
            Catalogue catalogue = new Catalogue(client);
            Set<String> models = catalogue.models();
            if (models.isEmpty()) {
                terminal.note("There are no models yet: `lensq load FILE --model NAME` makes one.");
            } else if (json.isOn()) {
                Map<String, String> lines = catalogue.solutions(Json::write);
                models.forEach(model -> terminal.print(lines.getOrDefault(
                        model, new JsonLine().with("model", model).toString())));
            } else {
                terminal.print(
                        table(models, catalogue.solutions(ModelsCommand::cells)).lines());
            }
        }
    }

    private static TextTable table(Set<String> models, Map<String, String[]> solved) {
        TextTable table = new TextTable()
                .text("model")
                .number("version")
                .number("rows")
                .number("entries")
                .text("read")
                .number("residual")
                .number("warnings")
                .text("solved");
        for (String model : models) {
            table.add(solved.getOrDefault(model, new String[] {model, "", "", "", "", "", "", "not yet"}));
        }
        return table;
    }

    private static String[] cells(Solution solution) {
        return new String[] {
            solution.getModel(),
            Long.toString(solution.getVersion()),
            Numbers.count(solution.getRowCount()),
            Numbers.count(solution.getEntryCount()),
            solution.getRead(),
            Numbers.rounded(solution.getResidual(), 3),
            Integer.toString(solution.getWarnings().size()),
            solution.getSolvedAt().truncatedTo(ChronoUnit.SECONDS).toString()
        };
    }
}
