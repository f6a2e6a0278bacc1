package io.lensq.files;

import io.lensq.files.features.FeatureFlags;
import io.lensq.files.input.DecimalMark;
import io.lensq.files.input.Delimiter;
import io.lensq.files.table.TableHints;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that any table can need: which columns to read, and what detection could not settle. */
public final class TextOptions {
    /** Splits at commas, but not at one that has a backslash before it. */
    static final String LIST = "(?<!\\\\),";

    @Option(
            names = "--columns",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Use only these columns.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--ignore",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Leave these columns out.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--na",
            paramLabel = "VALUE",
            description = "One more value that marks a missing cell, as in --na=-999. May be repeated.")
    List<String> missingMarkers = new ArrayList<>();

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            converter = DelimiterName.class,
            description = "A character, or comma, semicolon, tab, pipe or space. Default: detected.")
    @Nullable
    Delimiter delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            converter = DecimalName.class,
            description = "point (1,234.5) or comma (1.234,5). Default: detected.")
    @Nullable
    DecimalMark decimal;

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

    boolean describesTable() {
        return delimiter != null || header != null || skipLines > 0;
    }

    FeatureFlags flags() {
        return FeatureFlags.builder()
                .columns(unescaped(columns))
                .ignored(unescaped(ignored))
                .na(missingMarkers)
                .build();
    }

    TableHints hints() {
        return new TableHints(delimiter, decimal, header, skipLines, flags().markers(), true);
    }

    static List<String> unescaped(List<String> names) {
        return names.stream().map(name -> name.replace("\\,", ",").strip()).toList();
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

    static final class DecimalName implements ITypeConverter<DecimalMark> {
        @Override
        public DecimalMark convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "point", "." -> DecimalMark.POINT;
                case "comma", "," -> DecimalMark.COMMA;
                default -> throw new TypeConversionException("give point or comma");
            };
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
