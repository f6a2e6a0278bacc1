package io.lensq.features.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What stands for a missing cell: the usual words, and those that the user adds. */
public final class MissingMarkers {
    // Not "Na", which is sodium.
    private static final Set<String> USUAL = Set.of("", "?", "NA", "na", "NaN", "nan", "NAN", "null", "NULL", "Null");

    // Among words these may be an answer of their own, such as "not applicable".
    private static final Set<String> AMONG_NUMBERS = Set.of(
            "#N/A",
            "#N/A N/A",
            "#NA",
            "N/A",
            "n/a",
            "N/a",
            "N.A.",
            "n.a.",
            "<NA>",
            "<na>",
            "\\N",
            "NaT",
            "-nan",
            "-NaN",
            "(null)",
            ".");

    private final Set<String> words = new HashSet<>(USUAL);
    private final Set<String> amongNumbers = new HashSet<>(AMONG_NUMBERS);
    private final double[] numbers;
    private final boolean hasAdded;

    /** @param values usual markers that are values in a column of text, as NA is for Namibia */
    public MissingMarkers(List<String> added, List<String> values) {
        values.stream().map(String::strip).filter(word -> !word.isEmpty()).forEach(words::remove);
        added.forEach(word -> words.add(word.strip()));
        amongNumbers.addAll(USUAL);
        amongNumbers.addAll(words);
        hasAdded = !added.isEmpty();
        numbers = added.stream()
                .mapToDouble(word -> DecimalMark.parsePlain(word.strip().replace(',', '.')))
                .filter(number -> !Double.isNaN(number))
                .toArray();
    }

    public boolean marks(String cell) {
        return words.contains(cell);
    }

    /** False if nothing that reads as a number is a marker, which spares most cells a look-up. */
    public boolean marksSomeValues() {
        return hasAdded;
    }

    /** Whether the cell is missing if its column holds numbers or dates. */
    public boolean marksNumber(String cell) {
        return amongNumbers.contains(cell);
    }

    /** NaN for a marker. Numbers match by value, so that -200 also marks "-200,0", and in single precision too. */
    public double screen(double value) {
        for (double number : numbers) {
            if (value == number || value == (float) number) {
                return Double.NaN;
            }
        }
        return value;
    }
}
