package io.lensq.files.rows;

import io.lensq.common.Label;
import io.lensq.features.input.BadInputException;
import io.lensq.files.input.Source;

/** Refuses, while a file is checked, the labels that the processor would refuse once half of it is sent. */
public final class Labels {
    private Labels() {}

    public static Label checked(String text, Source source, long line) {
        try {
            return Label.of(text);
        } catch (IllegalArgumentException e) {
            throw source.error(line, BadInputException.quote(text) + " cannot be a label: " + e.getMessage() + ".");
        }
    }
}
