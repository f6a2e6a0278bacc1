package io.lensq.features;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FieldList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say which columns to read, and how their numbers are written. */
public final class ColumnOptions {
    @Option(
            names = "--columns",
            split = FieldList.SEPARATOR,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Use only these columns.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--ignore",
            split = FieldList.SEPARATOR,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Leave these columns out.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--na",
            paramLabel = "VALUE",
            description = "One more value that marks a missing cell, as in --na=-999. May be repeated.")
    private List<String> missingMarkers = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            converter = DecimalName.class,
            description = "point (1,234.5) or comma (1.234,5). Default: detected.")
    private @Nullable DecimalMark decimal;

    public FeatureFlags flags() {
        return FeatureFlags.builder()
                .columns(FieldList.unescaped(columns))
                .ignored(FieldList.unescaped(ignored))
                .na(missingMarkers)
                .decimal(decimal)
                .build();
    }

    /** For a converter: the constant of this name, in any case. */
    public static <E extends Enum<E>> E constant(E[] constants, String text) {
        return Arrays.stream(constants)
                .filter(constant -> constant.name().equalsIgnoreCase(text))
                .findAny()
                .orElseThrow(() -> new TypeConversionException(Arrays.stream(constants)
                        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ", "give one of ", ""))));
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
}
