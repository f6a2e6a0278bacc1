package io.lensq.cli.client;

import io.lensq.avro.Status;
import io.lensq.client.Commands;
import io.lensq.common.DefinitionDigest;
import io.lensq.common.Failure;
import io.lensq.features.ReadingOption;
import io.lensq.features.table.FeatureFlags;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds how a model's records become its rows, as {@code load} or {@code follow} has stored it. */
public final class StoredReading {
    private StoredReading() {}

    /**
     * From the list of models, which needs no running processor.
     *
     * @param solvedUnder the digest of the definition that the latest solution names, if it names one
     */
    public static ReadingOption listed(
            Client client, String model, Optional<String> solvedUnder, Consumer<String> notes) {
        String text = new Catalogue(client).readingOption(model);
        if (solvedUnder.isPresent() && !solvedUnder.get().equals(DefinitionDigest.of(text))) {
            notes.accept("The way in which " + model
                    + " reads its records has changed since its latest solution. Run `lensq solve " + model
                    + "` so that the two agree.");
        }
        return parse(model, text);
    }

    /** The same for a sender of updates, which may lack the right to list the models. */
    public static ReadingOption listedIfReadable(Client client, String model) {
        return parse(model, new Catalogue(client).readingOptionIfReadable(model).orElse(""));
    }

    /**
     * For a load with a formula, which must see what an earlier load has sent even if that still waits in Kafka.
     *
     * @throws Failure if the model has rows that were made in some other way
     */
    public static ReadingOption asked(Client client, String model, FeatureFlags flags) {
        // A model's commands are answered in order, and this one makes no model.
        boolean solved =
                client.askAndAcceptError(Commands.query(model, List.of("0"))).getStatus() == Status.OK;
        ReadingOption stored = parse(
                model, new Catalogue(client).readingOptionIfReadable(model).orElseGet(() -> configured(client, model)));
        if (solved || !stored.equals(ReadingOption.NONE)) {
            stored.requireSameFormula(flags, model, remedy(model));
        }
        return stored;
    }

    public static String remedy(String model) {
        return "Rows of two kinds would spoil it, so nothing was changed. Give the same flags, name another --model, or run `lensq drop "
                + model + "` first.";
    }

    private static String configured(Client client, String model) {
        Map<String, Object> options =
                client.ask(Commands.configure(model, Map.of())).getOptions();
        return options == null
                ? ""
                : options.getOrDefault(ReadingOption.NAME, "").toString();
    }

    private static ReadingOption parse(String model, String text) {
        try {
            return ReadingOption.fromText(text);
        } catch (IllegalArgumentException e) {
            throw Failure.of(
                    "The option reading of " + model + " cannot be used: " + e.getMessage()
                            + ". Run the release that wrote it, or `lensq configure " + model
                            + " --unset reading` and load its file again.",
                    e);
        }
    }
}
