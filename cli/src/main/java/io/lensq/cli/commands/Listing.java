package io.lensq.cli.commands;

import io.lensq.common.Failure;
import picocli.CommandLine.Option;

/** The flags that say how many coefficients are listed. */
final class Listing {
    @Option(
            names = "--top",
            paramLabel = "N",
            description = "Of more coefficients than this, list those that matter most. Default: ${DEFAULT-VALUE}.")
    private int top = 40;

    @Option(names = "--all", description = "List every coefficient.")
    private boolean all;

    boolean wantsAll() {
        return all;
    }

    int most() {
        if (top < 0) {
            throw Failure.wrongCall("--top must be 0 or more, not " + top + ".");
        }
        return all ? Integer.MAX_VALUE : top;
    }
}
