package io.lensq.files;

import io.lensq.common.Scalar;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.input.Source;
import io.lensq.files.table.EntryTable;
import io.lensq.files.table.EntryTable.Entry;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file read with {@code --entries}. Here {@code --target}, {@code --columns} and {@code --ignore} name labels. */
final class EntryFile {
    private final EntryTable table;
    private final @Nullable String target;
    private final Set<String> chosen;
    private final Set<String> ignored;

    EntryFile(Source source, FileOptions options, FeatureFlags choice) {
        List<String> names = options.entryColumns(choice);
        table = new EntryTable(options.content(source, choice).table(source, "--entries", names), names, choice);
        target = choice.target() == null || options.rhs != null ? null : tidy(choice.target());
        chosen = choice.columns().stream().map(EntryFile::tidy).collect(Collectors.toSet());
        ignored = choice.ignored().stream().map(EntryFile::tidy).collect(Collectors.toSet());
    }

    /** Gives the targets and the features, and returns the labels that were named in flags but are on no line. */
    List<String> forEach(ReadPurpose pass, Consumer<Entry> sink) {
        Set<String> unseen = new HashSet<>(chosen);
        Stream.concat(ignored.stream(), Stream.ofNullable(target)).forEach(unseen::add);
        table.forEach(pass, entry -> {
            String column = entry.column();
            unseen.remove(column);
            if (isTarget(entry) || ((chosen.isEmpty() || chosen.contains(column)) && !ignored.contains(column))) {
                sink.accept(entry);
            }
        });
        return unseen.stream().sorted().toList();
    }

    boolean isTarget(Entry entry) {
        return entry.column().equals(target);
    }

    /** The line as a row of its own, to be screened. */
    FileRow asRow(Entry entry) {
        boolean isTarget = isTarget(entry);
        Entries entries = Entries.named(new String[] {entry.column()}, new double[] {isTarget ? 0 : entry.value()});
        return new FileRow(0, entry.line(), null, entries, isTarget ? Scalar.real(entry.value()) : Scalar.ZERO);
    }

    List<String> findings() {
        return table.findings();
    }

    private static String tidy(String label) {
        return Normalizer.normalize(label.strip(), Normalizer.Form.NFC);
    }
}
