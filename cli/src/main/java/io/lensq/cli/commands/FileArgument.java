package io.lensq.cli.commands;

import io.lensq.cli.terminal.Terminal;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.StoredExpression;
import io.lensq.files.Dataset;
import io.lensq.files.FileOptions;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The file that fit or load reads. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FileArgument {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "CSV, Parquet, Excel, JSON, a matrix or the like, compressed or not; - for stdin.")
    private String file;

    @Mixin
    private FileOptions options;

    /** Refuses flags that could fit no file. */
    FeatureFlags flags(Map<String, ?> modelOptions) {
        return options.flags(modelOptions);
    }

    /** Checks the whole file, and notes what was detected and left out. */
    Dataset open(FeatureFlags flags, @Nullable StoredExpression earlier, Terminal terminal) {
        Dataset dataset = Dataset.open(file, options, flags, earlier);
        dataset.notes().forEach(terminal::note);
        return dataset;
    }

    /** Leaves the checks, and so the notes, to the first pass over the rows. */
    Dataset openUnchecked(FeatureFlags flags) {
        return Dataset.openUnchecked(file, options, flags);
    }
}
