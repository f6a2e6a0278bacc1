package io.lensq.files.table;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.Dates;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.NotANumberException;
import io.lensq.features.table.NumberSpelling;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data lines of delimited text or of a sheet, without the titles, comments and totals around them. */
public final class GridTable implements Table {
    private static final int MAX_FOOTER_LINES = 20;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|summe|gesamt|average|mean):?");

    /** The length of "grand average:". */
    private static final int LONGEST_TOTAL = 14;

    private final Grid grid;
    private final TableHints hints;
    private final Layout layout;
    private final ColumnNames names;
    private List<String> skipped = List.of();
    private @Nullable KeptCells kept;

    /** The expected names help to find the header. */
    public GridTable(Grid grid, TableHints hints, Collection<String> expectedNames) {
        this.grid = grid;
        this.hints = hints;
        Set<String> loose = expectedNames.stream().map(ColumnNames::loose).collect(Collectors.toSet());
        layout = Layout.of(grid.source(), Guess.best(grid, hints, loose), hints);
        names = new ColumnNames(
                grid.source(),
                layout.names(),
                layout.width().cells(),
                hints.advice(", or pass --header, --skip-lines or --delimiter"));
    }

    @Override
    public @Nullable FieldType type(int column) {
        return grid.type(column);
    }

    @Override
    public Source source() {
        return grid.source();
    }

    @Override
    public TableHints hints() {
        return hints;
    }

    @Override
    public ColumnNames names() {
        return names;
    }

    @Override
    public @Nullable Delimiter delimiter() {
        return grid.isDelimited() ? layout.delimiter() : null;
    }

    @Override
    public BadInputException error(Line line, BadCellException cause) {
        String message = cause.problem();
        if (cause instanceof NotANumberException && hints.takesFlags() && line.number() == layout.firstDataLine()) {
            String skip = line.number() > 1 ? " --skip-lines " + (line.number() - 1) : "";
            message += " If this line is the header, pass --header" + skip + ".";
        }
        return source().error(line.number(), message);
    }

    @Override
    public List<String> findings() {
        List<String> findings = new ArrayList<>(grid.findings());
        if (grid.isDelimited()) {
            findings.add(layout.width().cells() > 1 ? "separated by " + layout.delimiter() : "one column");
        }
        findings.addAll(layout.findings());
        findings.addAll(skipped);
        return findings;
    }

    @Override
    public void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        if (kept == null && grid.isDelimited()) {
            KeptCells cells = new KeptCells(source(), wanted);
            read(pass, wanted, line -> {
                cells.add(line);
                sink.accept(line);
            });
            kept = cells;
        } else if (kept == null || !kept.replay(pass, wanted, sink)) {
            read(pass, wanted, sink);
        }
    }

    private void read(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        // Held back until it is known whether data follows them.
        List<Line> footer = new ArrayList<>();
        long firstInnerTotal = 0;
        long comments = 0;
        try (Lines lines = grid.open(pass, layout.delimiter(), wanted)) {
            lines.skipTo(layout.firstDataLine());
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (layout.width().isComment(line)) {
                    comments++;
                } else if (footer.size() < MAX_FOOTER_LINES
                        && (isRemark(line) || (firstInnerTotal == 0 && isTotal(line)))) {
                    footer.add(line);
                } else if (footer.isEmpty()) {
                    sink.accept(checked(line));
                } else {
                    for (Line held : footer) {
                        firstInnerTotal = firstInnerTotal == 0 && isTotal(held) ? held.number() : firstInnerTotal;
                        sink.accept(checked(held));
                    }
                    footer.clear();
                    sink.accept(checked(line));
                }
            }
        }
        skipped = describe(comments, footer, firstInnerTotal);
    }

    /** A line of text alone, such as "Source: Eurostat" or "(12 rows)". */
    private boolean isRemark(Line line) {
        String first = line.cell(0);
        if (layout.delimiter().isSpaces()) {
            return !layout.width().fits(line) && line.cells().stream().noneMatch(NumberSpelling::isNumber);
        }
        return line.filledLength() == 1
                && (!layout.width().fits(line) || (layout.width().filled() > 2 && first.contains(" ")))
                && !NumberSpelling.isNumber(first)
                && !Dates.isWritten(first)
                && first.chars().anyMatch(c -> Character.isLetter(c) || c == '`');
    }

    private static boolean isTotal(Line line) {
        int column = 0;
        while (line.cell(column).isEmpty()) {
            column++;
        }
        String first = line.cell(column);
        return "tsgamTSGAM".indexOf(first.charAt(0)) >= 0
                && first.length() <= LONGEST_TOTAL
                && TOTAL.matcher(first).matches();
    }

    private Line checked(Line line) {
        if (!layout.width().fits(line)) {
            int expected = layout.width().filled();
            String remedy = line.length() > expected
                    ? "Put quotes around a cell that holds the delimiter"
                    : "Complete the line or remove it";
            throw source().error(
                            line.number(),
                            "the line has " + count(line.length(), "cell") + " between " + layout.delimiter()
                                    + ", and the table has " + count(expected, "column") + ". " + remedy
                                    + hints.advice(", or pass --delimiter") + ".");
        }
        return line;
    }

    private List<String> describe(long comments, List<Line> footer, long firstInnerTotal) {
        List<String> phrases = new ArrayList<>();
        if (comments > 0) {
            phrases.add("skipped " + count(comments, "comment line"));
        }
        if (!footer.isEmpty()) {
            Line first = footer.get(0);
            phrases.add("skipped " + count(footer.size(), "line") + " below the table, from "
                    + source().place(first.number()) + " ("
                    + quote(String.join(" ", first.cells()).strip()) + ")");
        }
        if (firstInnerTotal > 0) {
            phrases.add(source().place(firstInnerTotal)
                    + " is labelled like a total, but is read as a row since others follow it");
        }
        return phrases;
    }
}
