package io.lensq.cli;

import io.lensq.cli.terminal.InterruptNote;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.common.Failure;
import io.lensq.common.Text;
import io.lensq.features.input.BadInputException;
import io.lensq.service.config.ConfigurationException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit status. Only a fault in lensq itself shows a stack trace. */
final class Errors implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private final PrintWriter err;

    Errors(PrintWriter err) {
        this.err = err;
    }

    @Override
    public int handleParseException(ParameterException e, String[] args) {
        CommandLine command = e.getCommandLine();
        if (args.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        say(e instanceof UnmatchedArgumentException unmatched ? explain(unmatched) : String.valueOf(e.getMessage()));
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return ExitCode.USAGE;
    }

    private static String explain(UnmatchedArgumentException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String word = e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0);
        if (e.isUnknownOption()) {
            String flag = word.replaceFirst("=.*", "");
            return "There is no flag " + flag + " for `" + command.qualifiedName() + "`."
                    + Spelling.didYouMean(flag, command.optionsMap().keySet());
        }
        if (command.parent() == null) {
            return "There is no command \"" + word + "\"."
                    + Spelling.didYouMean(word, command.subcommands().keySet());
        }
        return "\"" + word + "\" is one argument too many. Quote a name that has spaces in it.";
    }

    @Override
    public int handleExecutionException(Exception e, CommandLine command, ParseResult parsed) {
        return report(e);
    }

    int report(Throwable e) {
        if (InterruptNote.isUnderWay()) {
            return ExitCode.SOFTWARE;
        }
        if (e instanceof StandardOutput.WriteFailure failure && failure.isClosedPipe()) {
            return ExitCode.OK;
        }
        if (e instanceof OutOfMemoryError) {
            say("Java ran out of memory. Give it more, as in LENSQ_JAVA_OPTS=-Xmx8g.");
        } else if (e.getClass().getName().startsWith("io.lensq.")) {
            say(String.valueOf(e.getMessage()));
        } else if (e instanceof KafkaException || e instanceof UncheckedIOException) {
            say(withCauses(e));
        } else {
            say("This is a fault in lensq; please report it with the lines below.");
            e.printStackTrace(err);
        }
        err.flush();
        if (e instanceof Failure failure) {
            return failure.exitCode();
        }
        return e instanceof BadInputException || e instanceof ConfigException || e instanceof ConfigurationException
                ? ExitCode.USAGE
                : ExitCode.SOFTWARE;
    }

    // Kafka wraps the telling error in ones such as "Failed to construct kafka consumer".
    private static String withCauses(Throwable e) {
        String own = String.valueOf(e.getMessage());
        Throwable cause = e.getCause();
        return cause == null || own.contains(String.valueOf(cause.getMessage())) ? own : own + ": " + withCauses(cause);
    }

    private void say(String message) {
        ("lensq: " + message).lines().forEach(line -> err.println(Text.safe(line)));
        err.flush();
    }
}
