package io.lensq.files.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What stands for a missing cell: the usual words, and those that the user adds. */
public final class MissingMarkers {
    // Not "Na", which is sodium.
    private static final Set<String> USUAL = Set.of("", "?", "NA", "na", "NaN", "nan", "NAN", "null", "NULL", "Null");

    private final Set<String> words = new HashSet<>(USUAL);
    private final double[] numbers;

    public MissingMarkers(List<String> added) {
        added.forEach(word -> words.add(word.strip()));
        numbers = added.stream()
                .mapToDouble(word -> DecimalMark.parsePlain(word.strip().replace(',', '.')))
                .filter(number -> !Double.isNaN(number))
                .toArray();
    }

    public boolean marks(String cell) {
        return words.contains(cell);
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
