package io.lensq.files;

import io.lensq.features.input.BadInputException;
import io.lensq.features.table.DateForm;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how a file becomes rows. */
public final class FileOptions {
    @Option(
            names = "--target",
            paramLabel = "COLUMN",
            description = "The column to predict, by name, or by number from 0 where columns have no names.")
    @Nullable
    String target;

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
            names = "--weight",
            paramLabel = "COLUMN",
            description = "The column that says how many times each row counts.")
    @Nullable
    String weight;

    @Option(
            names = "--positive",
            paramLabel = "VALUE",
            description = "Make the target 1 where it is this value, and else 0.")
    @Nullable
    String positive;

    @Option(
            names = "--not-na",
            paramLabel = "VALUE",
            description = "A usual marker of missing cells that is a value in text, as in --not-na NA.")
    List<String> notMissing = new ArrayList<>();

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            converter = DateFormName.class,
            description = "dmy, mdy or ymd, for a date that is a feature. Default: detected.")
    @Nullable
    DateForm dateForm;

    @Option(
            names = "--categorical",
            split = TextOptions.LIST,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Make an indicator for each value of these columns, even if they hold numbers.")
    List<String> categorical = new ArrayList<>();

    @Option(
            names = "--missing",
            paramLabel = "POLICY",
            converter = PolicyName.class,
            description = "What a missing cell does: skip (its row; the default), zero or error.")
    @Nullable
    MissingPolicy missing;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            converter = FormatName.class,
            description = "table, json, arff, vw, libsvm, mtx or npy. Default: detected from the content.")
    @Nullable
    FileFormat format;

    @Mixin
    TextOptions text = new TextOptions();

    MissingPolicy policy() {
        return missing == null ? MissingPolicy.SKIP : missing;
    }

    Content content(Source source) {
        return new FormatDetector(source, text).open(format, target);
    }

    FeatureFlags flags() {
        return text.flags().toBuilder()
                .target(target)
                .weight(weight)
                .ids(id == null ? List.of() : List.of(id))
                .categorical(TextOptions.unescaped(categorical))
                .notNa(notMissing)
                .missing(policy())
                .positive(positive)
                .dateForm(dateForm)
                .build();
    }

    /** The three names, or none if the file is not read by entries. */
    List<String> entryColumns() {
        if (entries == null) {
            return List.of();
        }
        List<String> names = TextOptions.unescaped(List.of(entries.split(TextOptions.LIST, -1)));
        if (names.size() != 3) {
            throw new BadInputException("--entries takes three columns, as in --entries user,item,rating.");
        }
        if (id != null || !categorical.isEmpty()) {
            throw new BadInputException("--entries gives the labels itself. Leave out --id and --categorical.");
        }
        if (weight != null || positive != null) {
            throw new BadInputException("--weight and --positive need one row a line. Leave them out, or --entries.");
        }
        return names;
    }

    static final class PolicyName implements ITypeConverter<MissingPolicy> {
        @Override
        public MissingPolicy convert(String text) {
            return TextOptions.constant(MissingPolicy.values(), text);
        }
    }

    static final class DateFormName implements ITypeConverter<DateForm> {
        @Override
        public DateForm convert(String text) {
            return TextOptions.constant(DateForm.values(), text);
        }
    }

    static final class FormatName implements ITypeConverter<FileFormat> {
        @Override
        public FileFormat convert(String text) {
            return TextOptions.constant(FileFormat.values(), text);
        }
    }
}
