package io.lensq.files.table;

import static io.lensq.features.input.BadInputException.count;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a table's data starts and how it is split.
 *
 * @param names the header's cells, or none if there is no header
 */
record Layout(
        Delimiter delimiter,
        Width width,
        List<String> names,
        long firstLine,
        long firstDataLine,
        List<String> findings) {

    static Layout of(Source source, Guess guess, TableHints hints) {
        DelimitedLines sample = guess.sample();
        BadInputException fault = sample.fault();
        if (fault != null) {
            throw fault;
        }
        if (sample.lines().isEmpty()) {
            throw source.error("the file has no rows. Check that it was written in full.");
        }
        Header header = guess.header();
        if (header != null) {
            return below(header, sample);
        }
        Line numbered = hints.header() == null ? NumberedHeader.find(sample) : null;
        if (numbered != null) {
            throw source.error(
                    numbered.number(),
                    String.join(", ", numbered.cells().subList(0, NumberedHeader.FEWEST_NAMES))
                            + " and so on may be the columns' names, or a row. "
                            + (hints.takesFlags() ? "Pass --header or --no-header." : "Write words for the names."));
        }
        return headerless(source, sample, hints);
    }

    private static Layout below(Header header, DelimitedLines sample) {
        List<String> findings = opening(sample, header.line());
        long firstDataLine = header.line() + 1;
        Line next = sample.lines().stream()
                .filter(line -> line.number() > header.line())
                .findFirst()
                .orElse(null);
        if (next != null) {
            boolean units = holdsUnits(next, sample);
            firstDataLine = next.number() + (units ? 1 : 0);
            if (units) {
                findings.add("skipped the units on line " + next.number());
            }
        }
        int named = new Line(header.line(), header.names()).filledLength();
        Width width = new Width(sample.width().cells(), Math.max(sample.width().filled(), named));
        return new Layout(sample.delimiter(), width, header.names(), header.line(), firstDataLine, findings);
    }

    private static Layout headerless(Source source, DelimitedLines sample, TableHints hints) {
        Line above = null;
        Line first = sample.lines().get(0);
        for (Line line : sample.lines()) {
            if (sample.width().isComment(line)) {
                continue;
            }
            if (!isTitle(line, sample)) {
                first = line;
                break;
            }
            above = line;
        }
        boolean brokenHeader = above != null && !sample.delimiter().isSpaces() && above.filledLength() > 1;
        if (Boolean.TRUE.equals(hints.header()) || (brokenHeader && hints.header() == null)) {
            Line names = above != null ? above : first;
            throw source.error(
                    names.number(),
                    "the header has " + count(names.filledLength(), "name") + ", and the rows have "
                            + count(sample.width().filled(), "cell") + " between " + sample.delimiter()
                            + ". Correct it"
                            + hints.advice(", pass --delimiter, or skip it with --skip-lines " + names.number()) + ".");
        }
        List<String> findings = opening(sample, first.number());
        findings.add("no header, so columns count from 0");
        return new Layout(sample.delimiter(), sample.width(), List.of(), first.number(), first.number(), findings);
    }

    // A line with numbers but of the wrong length is a broken row, which must be reported and not passed over.
    private static boolean isTitle(Line line, DelimitedLines sample) {
        boolean hasWords = line.cells().stream().anyMatch(sample::isWord);
        if (sample.width().fits(line)) {
            return hasWords && line.filledLength() == 1 && sample.width().filled() > 1;
        }
        return hasWords
                && (sample.delimiter().isSpaces()
                        ? sample.isWord(line.cell(0))
                        : line.cells().stream().noneMatch(sample::isNumber));
    }

    // One word would be a stray word, and is reported as that.
    private static boolean holdsUnits(Line line, DelimitedLines sample) {
        return sample.width().fits(line)
                && sample.countInNumericColumns(line.cells(), sample::isWord) > 1
                && line.cells().stream().noneMatch(cell -> cell.matches("[-+]?\\d[^/].*|\\d"));
    }

    private static List<String> opening(DelimitedLines sample, long firstLine) {
        List<String> findings = new ArrayList<>();
        if (sample.lines().get(0).number() < firstLine) {
            findings.add("skipped " + count(firstLine - 1, "line") + " above the table");
        }
        return findings;
    }
}
