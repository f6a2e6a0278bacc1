package io.lensq.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.files.input.BadFileException;
import io.lensq.files.input.Line;
import io.lensq.files.input.Pass;
import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.input.Tokenizer;
import io.lensq.files.matrix.LibsvmFile;
import io.lensq.files.matrix.MarketFile;
import io.lensq.files.matrix.MatrixFile;
import io.lensq.files.matrix.NpyFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file turns out to be. The bytes decide, since names mislead and stdin has none. */
sealed interface Content {
    record Delimited(TextSource text) implements Content {}

    record Matrix(MatrixFile file) implements Content {}

    static Content of(Source source, @Nullable Format given, TextOptions options) {
        String magic = new String(source.head(16), ISO_8859_1);
        if (given == Format.NPY || (given == null && magic.startsWith(NpyFile.MAGIC))) {
            return new Matrix(new NpyFile(source));
        }
        if (given == null) {
            refuseForeign(source, magic);
        }
        TextSource text = new TextSource(source, options.encoding);
        return switch (given != null ? given : detect(text, options)) {
            case MTX -> new Matrix(new MarketFile(text));
            case LIBSVM -> new Matrix(new LibsvmFile(text, options.hints().markers()));
            default -> new Delimited(text);
        };
    }

    /** For the flags and commands that only a table can serve. */
    default TextSource requireTable(Source source, String user) {
        if (this instanceof Matrix matrix) {
            throw source.error(
                    user + " needs a table, and this is " + matrix.file().description() + ".");
        }
        return ((Delimited) this).text();
    }

    private static void refuseForeign(Source source, String magic) {
        Map<String, String> foreign = Map.of(
                "PK\3\4", "a zip archive, as .xlsx and .npz files are. Unpack it, or save the sheet as CSV",
                "\u00d0\u00cf\u0011\u00e0", "an Excel workbook. Save the sheet as CSV",
                "PAR1\u0015", "Parquet. Export it as CSV",
                "\u0089HDF", "HDF5. Export the array as .npy",
                "MATLAB 5.0", "a MATLAB file. Export the matrix as CSV or Matrix Market",
                "BZh91AY", "compressed with bzip2. Pipe it in through bzcat",
                "\u00fd7zXZ", "compressed with xz. Pipe it in through xzcat",
                "(\u00b5/\u00fd", "compressed with zstd. Pipe it in through zstdcat",
                "{\"", "JSON. Export it as CSV; updates in JSON go straight to the updates topic",
                "[{", "JSON. Export it as CSV");
        foreign.forEach((signature, advice) -> {
            if (magic.startsWith(signature)) {
                throw source.error("the file is " + advice + ".");
            }
        });
    }

    private static Format detect(TextSource text, TextOptions options) {
        List<Line> head = new ArrayList<>();
        try (Tokenizer lines = text.words(Pass.SCANNING)) {
            long chars = 0;
            for (Line line = lines.next(); line != null && head.size() < 100 && chars < 100_000; line = lines.next()) {
                head.add(line);
                chars += line.cells().stream().mapToLong(String::length).sum();
            }
        } catch (BadFileException e) {
            // A long line of a table is one huge word. Any other fault comes up again when the table is read.
            return Format.TABLE;
        }
        if (!head.isEmpty() && MarketFile.startsWith(head.get(0))) {
            return Format.MTX;
        }
        return !options.describesTable() && LibsvmFile.resembles(head) ? Format.LIBSVM : Format.TABLE;
    }
}
