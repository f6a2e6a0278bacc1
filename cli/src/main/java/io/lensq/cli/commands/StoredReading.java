package io.lensq.cli.commands;

import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.common.Failure;
import io.lensq.features.ReadingOption;

/** Finds how a model's records become its rows, as {@code load} or {@code follow} has stored it. */
final class StoredReading {
    private StoredReading() {}

    /** From the list of models, which needs no running processor. */
    static ReadingOption listed(Client client, String model) {
        return parse(model, new Catalogue(client).readingOption(model));
    }

    /** The same for a sender of updates, which may lack the right to list the models. */
    static ReadingOption listedIfReadable(Client client, String model) {
        return parse(model, new Catalogue(client).readingOptionIfReadable(model).orElse(""));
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
