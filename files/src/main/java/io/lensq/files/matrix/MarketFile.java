package io.lensq.files.matrix;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.input.Tokenizer;
import io.lensq.files.matrix.MarketHeader.Symmetry;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A Matrix Market file. Its entries come in any order. */
public final class MarketFile implements MatrixFile {
    private final Source source;
    private final MarketHeader header;
    private final SparseRows sorted;

    public MarketFile(TextSource text) {
        source = text.source();
        sorted = new SparseRows(source);
        try (Tokenizer lines = text.words(ReadPurpose.SCANNING)) {
            header = MarketHeader.read(source, lines);
            long listed = header.coordinate() ? readCoordinates(lines) : readArray(lines);
            if (listed != header.entries()) {
                throw source.error("the size line promises " + count(header.entries(), "value") + ", and the file has "
                        + listed + ". Copy the file again, or correct that line.");
            }
        }
    }

    public static boolean startsWith(Line first) {
        return MarketHeader.isBanner(first);
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        sorted.forEach(pass, header.rows(), sink);
    }

    @Override
    public OptionalLong columnCount() {
        return OptionalLong.of(header.columns());
    }

    @Override
    public String description() {
        return "a " + header.rows() + " x " + header.columns() + (header.valueWords() == 2 ? " complex" : "")
                + " Matrix Market matrix";
    }

    private long readCoordinates(Tokenizer lines) {
        int indexWords = header.vector() ? 1 : 2;
        long listed = 0;
        for (Line line = MarketHeader.nextData(lines); line != null; line = MarketHeader.nextData(lines)) {
            if (line.length() != indexWords + header.valueWords()) {
                throw wrongLength(line, indexWords + header.valueWords());
            }
            long row = index(line, 0, header.rows());
            long column = header.vector() ? 0 : index(line, 1, header.columns());
            add(row, column, line, indexWords);
            listed++;
        }
        return listed;
    }

    private long readArray(Tokenizer lines) {
        long column = 0;
        long row = header.firstRowOf(column);
        long listed = 0;
        for (Line line = MarketHeader.nextData(lines); line != null; line = MarketHeader.nextData(lines)) {
            // Several values on a line could be a row as well as part of a column.
            if (line.length() != header.valueWords()) {
                throw wrongLength(line, header.valueWords());
            }
            add(row, column, line, 0);
            listed++;
            if (++row == header.rows()) {
                row = header.firstRowOf(++column);
            }
        }
        return listed;
    }

    private void add(long row, long column, Line line, int firstWord) {
        double re = header.valueWords() == 0 ? 1 : number(line, firstWord);
        double im = header.valueWords() == 2 ? number(line, firstWord + 1) : 0;
        Symmetry symmetry = header.symmetry();

        sorted.add(row, column, re, im);
        if (row != column && symmetry != Symmetry.GENERAL) {
            sorted.addMirrorImage(/* row= */ column, /* column= */ row, symmetry.reSign * re, symmetry.imSign * im);
        }
    }

    private long index(Line line, int word, long size) {
        long index = WholeNumbers.parse(line.cell(word));
        if (index < 1 || index > size) {
            throw source.error(
                    line.number(),
                    quote(line.cell(word)) + " is not a " + (word == 0 ? "row" : "column") + " from 1 to " + size
                            + ". Correct the entry or the size line.");
        }
        return index - 1;
    }

    private double number(Line line, int word) {
        double value = DecimalMark.parsePlain(line.cell(word));
        if (Double.isNaN(value) && !line.cell(word).equalsIgnoreCase("nan")) {
            throw source.error(line.number(), quote(line.cell(word)) + " is not a number. Correct the entry.");
        }
        return value;
    }

    private RuntimeException wrongLength(Line line, int expected) {
        return source.error(
                line.number(),
                "an entry of this matrix is " + count(expected, "number") + ", and the line has " + line.length()
                        + ". Correct the line or the banner.");
    }
}
