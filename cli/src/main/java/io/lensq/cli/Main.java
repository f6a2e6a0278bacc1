package io.lensq.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The lensq command. */
@Command(name = "lensq", mixinStandardHelpOptions = true)
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }
}
