package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.table.ColumnNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header among a sample's lines. It is the line that has the names which the user asked for; failing that,
 * the nearest line above the data that has words where the data has numbers.
 */
final class HeaderSearch {
    private final DelimitedLines sample;
    private final Set<String> expected;
    private final List<Header> candidates = new ArrayList<>();
    private final long firstDataLine;

    /** The expected names are {@linkplain ColumnNames#loose loose} ones. */
    HeaderSearch(DelimitedLines sample, Set<String> expected) {
        this.sample = sample;
        this.expected = expected;
        for (Line line : sample.lines()) {
            Header header = Header.of(line, sample);
            if (header != null) {
                candidates.add(header);
            }
        }
        firstDataLine = sample.lines().stream()
                .filter(line -> sample.width().fits(line) && !line.isPlainlyComment() && isData(line.cells()))
                .mapToLong(Line::number)
                .findFirst()
                .orElse(candidates.isEmpty() ? 0 : candidates.get(0).line() + 1);
    }

    @Nullable
    Header find(boolean certain) {
        if (candidates.isEmpty()) {
            return null;
        }
        Header first = candidates.get(0);
        Header found = byExpectedNames(first);
        if (found == null && !certain) {
            found = aboveTheData();
        }
        return found == null && (certain || isNumberedIndex(first)) ? first : found;
    }

    long matches(Header header) {
        return expected.isEmpty()
                ? 0
                : header.names().stream()
                        .filter(name -> expected.contains(ColumnNames.loose(name)) && !couldBeValue(name))
                        .distinct()
                        .count();
    }

    private @Nullable Header byExpectedNames(Header first) {
        Header best = null;
        long most = 0;
        for (Header header : candidates) {
            // Names can be numbers, as years are. But further down, a line of numbers is data whatever else it holds.
            long matches = header.equals(first) || !isData(header.names()) ? matches(header) : 0;
            if (matches > most || (matches == most && most > 0 && header.line() < firstDataLine)) {
                best = header;
                most = matches;
            }
        }
        return best;
    }

    private @Nullable Header aboveTheData() {
        List<Header> block = new ArrayList<>();
        for (Header header : candidates) {
            if (header.line() < firstDataLine && hasWordsForNumbers(header)) {
                if (!block.isEmpty() && block.get(block.size() - 1).line() != header.line() - 1) {
                    block.clear();
                }
                block.add(header);
            }
        }
        // Of adjacent lines, those with units or with group names have fewer distinct cells than the one with names.
        // A tie goes to the upper line, so that a stray word in the first row is reported and not taken for a name.
        return block.stream()
                .max(Comparator.comparingLong(Header::distinctNames).thenComparing(Header::form))
                .orElse(null);
    }

    private boolean hasWordsForNumbers(Header header) {
        int words = sample.countInNumericColumns(header.names(), sample::isWord);
        int numbers = sample.countInNumericColumns(header.names(), sample::isNumber);
        if (numbers > 0) {
            return words > 1 && words >= numbers;
        }
        return words > 0 || sample.digitsExplained() == 0;
    }

    private boolean isData(List<String> cells) {
        return sample.countInNumericColumns(cells, sample::isNumber) > 0
                && sample.countInNumericColumns(cells, sample::isWord) == 0;
    }

    // A small number names a column of a table that has no header.
    private boolean couldBeValue(String name) {
        return name.matches("\\d{1,9}")
                && Integer.parseInt(name) <= sample.width().cells();
    }

    private static boolean isNumberedIndex(Header header) {
        List<String> names = header.names();
        return names.size() > 1 && names.get(0).isEmpty() && countsFromZero(names.subList(1, names.size()));
    }

    static boolean countsFromZero(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).equals(Integer.toString(i))) {
                return false;
            }
        }
        return true;
    }
}
