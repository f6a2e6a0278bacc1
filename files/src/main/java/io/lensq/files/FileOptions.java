package io.lensq.files;

import io.lensq.features.ColumnOptions;
import io.lensq.features.RoleOptions;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FieldList;
import io.lensq.files.input.Source;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how a file becomes rows. */
public final class FileOptions {
    @Mixin
    RoleOptions roles = new RoleOptions();

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "A file with one target for each row. If it has several columns, --target picks one.")
    @Nullable
    String rhs;

    @Option(
            names = "--entries",
            paramLabel = "ROW,COLUMN,VALUE",
            description = "Read one entry a line from these three columns. --target then names a column label.")
    @Nullable
    String entries;

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "The column that names the rows, so that a corrected file corrects the model.")
    @Nullable
    String id;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            converter = FormatName.class,
            description = "table, json, arff, vw, libsvm, mtx or npy. Default: detected from the content.")
    @Nullable
    FileFormat format;

    @Mixin
    TextOptions text = new TextOptions();

    /**
     * What these flags and the model's options say about the columns. It reads no file.
     *
     * @throws BadInputException if they contradict each other, or an expression is malformed
     */
    public FeatureFlags flags(Map<String, ?> modelOptions) {
        FeatureFlags flags = roles.flags(text.columns, modelOptions);
        if (flags.formula() != null && rhs != null) {
            throw new BadInputException("--formula takes the target from the table itself. Leave out --rhs.");
        }
        if (entries != null && flagForTables(flags) != null) {
            throw new BadInputException(flagForTables(flags) + " needs one row a line. Leave it out, or --entries.");
        }
        return flags.toBuilder().ids(Stream.ofNullable(id).toList()).build();
    }

    /** Refuses a file that is no table, if a flag needs one. */
    Content content(Source source, FeatureFlags flags) {
        Content content = new FormatDetector(source, text).open(format, flags.target());
        String flag = flagForTables(flags);
        if (flag != null) {
            content.requireTable(source, flag);
        }
        return content;
    }

    /** The three names, for a file that is read by entries. */
    List<String> entryColumns(FeatureFlags flags) {
        List<String> names = FieldList.split(Objects.requireNonNull(entries));
        if (names.size() != 3) {
            throw new BadInputException("--entries takes three columns, as in --entries user,item,rating.");
        }
        if (id != null || !flags.categorical().isEmpty()) {
            throw new BadInputException("--entries gives the labels itself. Leave out --id and --categorical.");
        }
        if (flags.weight() != null || flags.positive() != null) {
            throw new BadInputException("--weight and --positive need one row a line. Leave them out, or --entries.");
        }
        return names;
    }

    private static @Nullable String flagForTables(FeatureFlags flags) {
        return Stream.of("--formula", "--where", "--time")
                .filter(flags.newerFlags()::containsKey)
                .findFirst()
                .orElse(null);
    }

    static final class FormatName implements ITypeConverter<FileFormat> {
        @Override
        public FileFormat convert(String text) {
            return ColumnOptions.constant(FileFormat.values(), text);
        }
    }
}
