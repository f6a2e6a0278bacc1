package io.lensq.files;

import io.lensq.features.ColumnOptions;
import io.lensq.features.input.Delimiter;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.input.Quotes;
import io.lensq.files.table.TableHints;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that any table can need: which columns to read, and what detection could not settle. */
public final class TextOptions {
    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            converter = DelimiterName.class,
            description = "A character, or comma, semicolon, tab, pipe or space. Default: detected.")
    @Nullable
    Delimiter delimiter;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = CharsetName.class,
            description = "The text's encoding. Default: UTF-8, UTF-16 or Windows-1252, detected.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--header",
            negatable = true,
            description = "Whether the table's first line names its columns. Default: detected.")
    @Nullable
    Boolean header;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Pass over the table's first N lines.")
    int skipLines;

    @Option(
            names = "--quotes",
            paramLabel = "KIND",
            converter = QuotesName.class,
            description =
                    "How a quote stands in a quoted cell: doubled, backslash, or none if no cell is quoted. Default: auto.")
    Quotes quotes = Quotes.AUTO;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook. Default: the first with the named columns.")
    @Nullable
    String sheet;

    @Option(
            names = "--member",
            paramLabel = "NAME",
            description = "The file in a zip archive, or the array in an .npz, that has several.")
    @Nullable
    String member;

    /** False for a file that the flags for layout and features do not apply to. */
    private boolean takesFlags = true;

    /** For a second file, which comes from the same locale but has a layout of its own. */
    TextOptions withoutLayout() {
        TextOptions second = new TextOptions();
        second.columns = columns;
        second.encoding = encoding;
        second.takesFlags = false;
        return second;
    }

    TableHints hints() {
        FeatureFlags flags = columns.flags();
        return new TableHints(delimiter, flags.decimal(), header, skipLines, flags.markers(), takesFlags);
    }

    static final class QuotesName implements ITypeConverter<Quotes> {
        @Override
        public Quotes convert(String text) {
            return ColumnOptions.constant(Quotes.values(), text);
        }
    }

    static final class DelimiterName implements ITypeConverter<Delimiter> {
        @Override
        public Delimiter convert(String text) {
            try {
                return Delimiter.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class CharsetName implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("give an encoding's name, such as UTF-8, windows-1251 or Shift_JIS");
            }
        }
    }
}
