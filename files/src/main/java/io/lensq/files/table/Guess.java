package io.lensq.files.table;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One way to split a table, with the evidence for it.
 *
 * @param matches how many of the names that the user asked for are in the header
 * @param digits how many digits end up in numbers
 */
record Guess(DelimitedLines sample, @Nullable Header header, long matches, long digits) {
    // Ties go to the earlier: a comma is often a decimal mark, and a space is often part of a cell.
    private static final List<Delimiter> DELIMITERS =
            List.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.PIPE, Delimiter.COMMA, Delimiter.SPACES);

    static Guess best(Grid grid, TableHints hints, Set<String> expectedNames) {
        if (hints.delimiter() != null || !grid.isDelimited()) {
            Delimiter delimiter = grid.isDelimited() && hints.delimiter() != null ? hints.delimiter() : Delimiter.TAB;
            return of(new DelimitedLines(grid, delimiter, hints), hints.header(), expectedNames);
        }
        List<Guess> guesses = DELIMITERS.stream()
                .map(delimiter -> of(new DelimitedLines(grid, delimiter, hints), hints.header(), expectedNames))
                .filter(guess -> !guess.splitsDecimals(hints))
                .toList();
        long mostDigits = guesses.stream()
                .filter(guess -> !guess.sample.delimiter().isSpaces())
                .mapToLong(Guess::digits)
                .max()
                .orElse(0);
        Comparator<Guess> plausibility = Comparator.comparingLong(Guess::matches)
                .thenComparing(guess -> guess.digits > 0.75 * mostDigits)
                .thenComparingInt(Guess::headerRank)
                .thenComparing(guess -> guess.header != null && guess.splits())
                .thenComparingLong(Guess::tellingDigits)
                .thenComparing(Guess::splits);
        return guesses.stream().reduce(BinaryOperator.maxBy(plausibility)).orElseThrow();
    }

    private static Guess of(DelimitedLines sample, @Nullable Boolean hasHeader, Set<String> expectedNames) {
        HeaderSearch search = new HeaderSearch(sample, expectedNames);
        Header header = Boolean.FALSE.equals(hasHeader) ? null : search.find(hasHeader != null);
        return new Guess(sample, header, header == null ? 0 : search.matches(header), sample.digitsExplained());
    }

    // Given --decimal comma, the lines 1,5 and 2,25 are one column, unless a header has two names for them.
    private boolean splitsDecimals(TableHints hints) {
        return hints.decimal() == DecimalMark.COMMA
                && sample.delimiter().equals(Delimiter.COMMA)
                && header == null
                && sample.width().cells() == 2;
    }

    private boolean splits() {
        return sample.width().cells() > 1;
    }

    private int headerRank() {
        if (header == null
                || (header.names().size() == 1 && header.names().get(0).matches("(?s).*[,;|\t].*"))) {
            return 0;
        }
        return header.form() == Header.Form.ROW_NAMES ? 1 : 2;
    }

    // Spaces find numbers inside any text, as in "Route 66". That counts only where no header can decide.
    private long tellingDigits() {
        return sample.delimiter().isSpaces() && header != null ? 0 : digits;
    }
}
