package io.lensq.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.files.excel.ExcelSheet;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Signatures;
import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.matrix.LibsvmFile;
import io.lensq.files.matrix.MarketFile;
import io.lensq.files.matrix.NpyFile;
import io.lensq.files.matrix.NpzFile;
import io.lensq.files.parquet.ParquetTable;
import io.lensq.files.records.ArffTable;
import io.lensq.files.records.JsonTable;
import io.lensq.files.records.VowpalRows;
import io.lensq.files.table.DelimitedText;
import io.lensq.files.table.GridTable;
import io.lensq.files.table.TableHints;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's format. The bytes decide, since names mislead and stdin has none. No format's library is touched
 * before its format is met, which keeps the start quick for a CSV file.
 */
final class FormatDetector {
    private static final Pattern JSON =
            Pattern.compile("(?:\\s*+(?://|#|```).*+){0,100}+\\s*(\\{\\s*[\"}]|\\[\\s*([{\\[\\]]|-?\\d[^\\]]*,))");

    /** Enough to outvote a few broken lines. */
    private static final int HEAD_LINES = 100;

    private static final int HEAD_CHARS = 100_000;

    private final Source source;
    private final TextOptions options;
    private final TableHints hints;

    FormatDetector(Source source, TextOptions options) {
        this.source = source;
        this.options = options;
        this.hints = options.hints();
    }

    /** @param target may name an array of an .npz */
    Content open(@Nullable FileFormat given, @Nullable String target) {
        Archive archive = source.archive();
        if (archive != null && !archive.holdsArrays()) {
            return workbook(archive);
        }
        if (options.sheet != null) {
            throw source.error("--sheet needs an Excel workbook, and this is none. Leave it out.");
        }
        if (archive != null) {
            return new Content.Matrix(NpzFile.open(source, archive, options.member, target));
        }
        String magic = new String(source.head(16), ISO_8859_1);
        if (given == FileFormat.NPY || (given == null && magic.startsWith(NpyFile.MAGIC))) {
            return new Content.Matrix(new NpyFile(source, source.unzipped()));
        }
        // A header may start with the same letters, but goes on with no control character.
        if (magic.startsWith(ParquetTable.MAGIC) && magic.chars().anyMatch(c -> c < '\t' || c == 0x15)) {
            requireNoLayout("Parquet");
            return new Content.Tabular(expected -> new ParquetTable(source, hints));
        }
        return text(new TextSource(source, options.encoding), given);
    }

    private Content workbook(Archive archive) {
        List<String> parts = archive.names();
        if (parts.stream().noneMatch(part -> part.matches("(?i)xl/workbook[^/]*\\.xml"))) {
            String kind = parts.contains("xl/workbook.bin")
                    ? "a binary Excel workbook (.xlsb)"
                    : parts.contains("META-INF/manifest.xml")
                            ? "an OpenDocument file, such as .ods"
                            : parts.contains("Index/Document.iwa")
                                    ? "a Numbers document"
                                    : "an Office document, but no workbook";
            throw source.error("the file is " + kind + ". Save the table as .xlsx or CSV.");
        }
        return new Content.Tabular(
                expected -> new GridTable(new ExcelSheet(source, archive, options.sheet, expected), hints, expected));
    }

    private Content text(TextSource text, @Nullable FileFormat given) {
        return switch (given != null ? given : detect(text)) {
            case MTX -> new Content.Matrix(new MarketFile(text));
            case LIBSVM -> new Content.Matrix(new LibsvmFile(text, hints.markers()));
            case VW -> new Content.Vowpal(text);
            case JSON -> {
                requireNoLayout("JSON");
                yield new Content.Tabular(expected -> new JsonTable(text, hints, expected));
            }
            case ARFF -> {
                requireNoLayout("ARFF");
                yield new Content.Tabular(expected -> new ArffTable(text, hints));
            }
            default ->
                new Content.Tabular(
                        expected -> new GridTable(new DelimitedText(text, options.quotes), hints, expected));
        };
    }

    private void requireNoLayout(String format) {
        if (hints.skipLines() > 0 || Boolean.FALSE.equals(hints.header())) {
            throw source.error(
                    "this is " + format + ", which names its columns. Leave out --skip-lines and --no-header.");
        }
    }

    private FileFormat detect(TextSource text) {
        Signatures.refuseForeign(text);
        if (JSON.matcher(text.head()).lookingAt()) {
            return FileFormat.JSON;
        }
        List<Line> head = new ArrayList<>();
        try (Lines lines = text.words(ReadPurpose.SCANNING)) {
            long chars = 0;
            for (Line line = lines.next();
                    line != null && head.size() < HEAD_LINES && chars < HEAD_CHARS;
                    line = lines.next()) {
                // An ARFF file may open with hundreds of lines of comments.
                if (head.isEmpty() || !line.startsWith("%")) {
                    head.add(line);
                }
                for (String word : line.cells()) {
                    chars += word.length();
                }
            }
        } catch (BadInputException e) {
            // A long line of a table is one huge word. Any other fault comes up again when the table is read.
            return FileFormat.TABLE;
        }
        if (!head.isEmpty() && MarketFile.startsWith(head.get(0))) {
            return FileFormat.MTX;
        }
        if (ArffTable.resembles(head)) {
            return FileFormat.ARFF;
        }
        if (hints.delimiter() != null || hints.header() != null || hints.skipLines() > 0) {
            return FileFormat.TABLE;
        }
        return LibsvmFile.resembles(head)
                ? FileFormat.LIBSVM
                : VowpalRows.resembles(head) ? FileFormat.VW : FileFormat.TABLE;
    }
}
