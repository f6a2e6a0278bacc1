package io.lensq.cli.terminal;

import picocli.CommandLine.Option;

/** The flag of every command that prints a result. */
public final class JsonFlag {
    @Option(names = "--json", description = "Print JSON, one object a line, and nothing else.")
    private boolean on;

    public boolean isOn() {
        return on;
    }
}
