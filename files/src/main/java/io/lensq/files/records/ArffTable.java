package io.lensq.files.records;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Quotes;
import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableHints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Weka's format: declared attributes, then rows that are dense, or sparse in braces. */
public final class ArffTable implements Table {
    private static final Delimiter WHOLE_LINES = new Delimiter('\n');

    private final TextSource text;
    private final TableHints hints;
    private final List<ArffAttribute> attributes = new ArrayList<>();
    private final ColumnNames names;
    private final long firstDataLine;

    public ArffTable(TextSource text, TableHints hints) {
        this.text = text;
        this.hints = hints;
        firstDataLine = readHeader() + 1;
        names = new ColumnNames(
                text.source(), attributes.stream().map(ArffAttribute::name).toList(), attributes.size(), "");
    }

    /** Whether the first of these lines that is no comment opens an ARFF header. */
    public static boolean resembles(List<Line> head) {
        return head.stream()
                .filter(line -> !line.startsWith("%"))
                .limit(1)
                .anyMatch(line -> line.cell(0).equalsIgnoreCase("@relation"));
    }

    /** Returns the line of {@code @data}. */
    private long readHeader() {
        try (Lines lines = text.cells(ReadPurpose.SCANNING, WHOLE_LINES, Quotes.NONE)) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                ArffWords words = new ArffWords(source(), line);
                String keyword = words.word().toLowerCase(Locale.ROOT);
                if (keyword.equals("@attribute")) {
                    attributes.add(new ArffAttribute(words));
                } else if (keyword.equals("@data") && !attributes.isEmpty()) {
                    return line.number();
                } else if (!keyword.equals("@relation") && !line.startsWith("%")) {
                    throw words.error(
                            "an ARFF header has @relation, each @attribute, and then @data. Correct the line.");
                }
            }
        }
        throw source().error("the file ends before its line @data. Check that it was written in full.");
    }

    @Override
    public void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        try (Lines lines = text.cells(pass, WHOLE_LINES, Quotes.NONE)) {
            lines.skipTo(firstDataLine);
            for (Line line = lines.next(); line != null; line = lines.next()) {
                ArffWords words = new ArffWords(source(), line);
                if (!words.atEnd()) {
                    sink.accept(new Line(line.number(), cells(words)));
                }
            }
        }
    }

    private List<String> cells(ArffWords words) {
        List<String> cells = words.take('{') ? sparse(words) : dense(words);
        words.take(',');
        if (words.take('{')) {
            if (!words.wordsInBraces().stream().allMatch(weight -> DecimalMark.parsePlain(weight) == 1)) {
                throw words.error("the row has a weight in braces. Make the weights an attribute, and pass --weight.");
            }
        }
        if (!words.atEnd()) {
            throw words.error("the line has more values than the " + count(attributes.size(), "attribute")
                    + ". Put quotes around a value that has a space or a comma.");
        }
        return cells;
    }

    private List<String> dense(ArffWords words) {
        List<String> cells = new ArrayList<>(attributes.size());
        for (ArffAttribute attribute : attributes) {
            if (!cells.isEmpty()) {
                words.take(',');
            }
            if (words.atEnd() || words.take('{')) {
                throw words.error("the line has " + count(cells.size(), "value") + ", and the header has "
                        + count(attributes.size(), "attribute") + ". Complete the line or remove it.");
            }
            cells.add(attribute.cell(words.word(), words));
        }
        return cells;
    }

    private List<String> sparse(ArffWords words) {
        String[] cells = new String[attributes.size()];
        List<String> pairs = words.wordsInBraces();
        for (int i = 0; i < pairs.size(); i += 2) {
            double index = DecimalMark.parsePlain(pairs.get(i));
            int column = (int) index;
            if (column != index
                    || column < 0
                    || column >= cells.length
                    || cells[column] != null
                    || i + 1 == pairs.size()) {
                throw words.error("a sparse row has pairs of a number from 0 to " + (cells.length - 1)
                        + " and a value, with each number once. Correct it at " + quote(pairs.get(i)) + ".");
            }
            cells[column] = attributes.get(column).cell(pairs.get(i + 1), words);
        }
        Arrays.setAll(
                cells,
                column -> cells[column] != null
                        ? cells[column]
                        : attributes.get(column).omitted());
        return Arrays.asList(cells);
    }

    @Override
    public Source source() {
        return text.source();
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
    public FieldType type(int column) {
        return attributes.get(column).type();
    }

    @Override
    public boolean hasLocalTimes(int column) {
        return attributes.get(column).hasLocalTimes();
    }

    @Override
    public List<String> findings() {
        return List.of("ARFF");
    }
}
