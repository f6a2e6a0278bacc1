package io.lensq.cli;

import io.lensq.cli.commands.CoefficientsCommand;
import io.lensq.cli.commands.ConfigureCommand;
import io.lensq.cli.commands.ContrastCommand;
import io.lensq.cli.commands.DropCommand;
import io.lensq.cli.commands.ExportCommand;
import io.lensq.cli.commands.FitCommand;
import io.lensq.cli.commands.ImportCommand;
import io.lensq.cli.commands.LoadCommand;
import io.lensq.cli.commands.ModelsCommand;
import io.lensq.cli.commands.OutliersCommand;
import io.lensq.cli.commands.PredictCommand;
import io.lensq.cli.commands.QueryCommand;
import io.lensq.cli.commands.SampleCommand;
import io.lensq.cli.commands.SolveCommand;
import io.lensq.cli.commands.TailCommand;
import io.lensq.cli.demo.DemoCommand;
import io.lensq.cli.portfolio.PortfolioCommand;
import io.lensq.cli.server.BrokerCommand;
import io.lensq.cli.server.FollowCommand;
import io.lensq.cli.server.LossesCommand;
import io.lensq.cli.server.ResetCommand;
import io.lensq.cli.server.ServeCommand;
import io.lensq.internal.solve.Solver;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The lensq command. */
@Command(
        name = "lensq",
        description = "Keeps a least-squares model up to date from a Kafka stream.",
        synopsisSubcommandLabel = "COMMAND",
        abbreviateSynopsis = true,
        sortOptions = false,
        commandListHeading = "%nCommands:%n",
        optionListHeading = "%nOptions:%n",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            FitCommand.class,
            ServeCommand.class,
            FollowCommand.class,
            LoadCommand.class,
            ConfigureCommand.class,
            SolveCommand.class,
            QueryCommand.class,
            CoefficientsCommand.class,
            ContrastCommand.class,
            OutliersCommand.class,
            SampleCommand.class,
            PredictCommand.class,
            DropCommand.class,
            ExportCommand.class,
            ImportCommand.class,
            ModelsCommand.class,
            TailCommand.class,
            PortfolioCommand.class,
            BrokerCommand.class,
            ResetCommand.class,
            LossesCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] args) {
        Logging.setUp(args.length == 0 ? "" : args[0]);
        if (args.length > 1 && (args[0].equals("fit") || args[0].equals("portfolio"))) {
            Solver.loadOpenBlasInBackground();
        }
        PrintWriter out = new PrintWriter(new StandardOutput(), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(out, err, args));
    }

    /** Runs a command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Errors errors = new Errors(err);
        CommandLine lensq = withCommands(args.length == 0 ? "" : args[0])
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors);
        try {
            int status = lensq.execute(args);
            out.flush();
            return status;
        } catch (RuntimeException | OutOfMemoryError e) {
            return errors.report(e);
        }
    }

    /** Reading the flags of every command takes longer than a small fit, so one that is named stands alone. */
    private static CommandLine withCommands(String first) {
        boolean listsOthers = first.equals("help") || first.equals("completion");
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> !listsOthers
                        && command.getAnnotation(Command.class).name().equals(first))
                .toList();
        CommandLine lensq = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(command -> lensq.addSubcommand(new CommandLine(command)));
        return lensq;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"lensq " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
