package io.lensq.cli.commands;

import io.lensq.avro.SampleBatch;
import io.lensq.cli.report.SampleReport;
import io.lensq.client.Commands;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lensq sample}. */
@Command(name = "sample", description = "Draw columns in proportion to their squared coefficients.")
public final class SampleCommand extends ModelCommand {
    @Option(names = "--count", paramLabel = "N", description = "How many draws. Default: ${DEFAULT-VALUE}.")
    private int count = 100;

    @Override
    public void run() {
        SampleReport.requireCount(count);
        connected(client -> {
            SampleBatch batch = client.ask(Commands.sample(model, count)).getSamples();
            if (json.isOn()) {
                terminal().print(batch);
            } else {
                terminal().note("From version " + batch.getVersion() + " of " + model + ".");
                terminal().print(SampleReport.lines(batch));
            }
        });
    }
}
