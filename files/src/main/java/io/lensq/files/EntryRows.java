package io.lensq.files;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.rows.EntrySorter;
import io.lensq.files.rows.EntrySorter.Entry;
import io.lensq.files.rows.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Single entries gathered into rows, in the order in which the rows first appear. The entries are sorted on disk, and
 * only the labels are on the heap.
 */
final class EntryRows implements Rows {
    private final EntryFile file;
    private final EntrySorter sorted;
    private final Numbering rows = new Numbering();
    private final Numbering columns = new Numbering();

    EntryRows(Source source, FileOptions options, FeatureFlags flags) {
        file = new EntryFile(source, options, flags);
        sorted = new EntrySorter(source.temporary());
        // As in a load, a line whose value is missing is passed over, and its row stays.
        ValueCheck screen = new ValueCheck(source, flags, false);
        file.forEach(ReadPurpose.SCANNING, entry -> {
            int row = rows.numberOf(entry.row().toString());
            FileRow line = file.asRow(entry);
            if (!file.isTarget(entry) && screen.reasonToSkip(line) == null) {
                sorted.add(row, columns.numberOf(entry.column()), line.entries().re(0), 0);
            }
        });
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        Map<String, Double> values = new LinkedHashMap<>();
        int row = 0;
        for (Entry entry : sorted) {
            while (row < entry.row()) {
                sink.accept(take(row++, values));
            }
            values.put(columns.labels.get((int) entry.column()), entry.re());
        }
        while (row < rows.labels.size()) {
            sink.accept(take(row++, values));
        }
    }

    @Override
    public List<String> columns() {
        return columns.labels;
    }

    @Override
    public List<String> findings() {
        return file.findings();
    }

    private FileRow take(int row, Map<String, Double> values) {
        Entries entries = Entries.named(
                values.keySet().toArray(String[]::new),
                values.values().stream().mapToDouble(Double::doubleValue).toArray());
        values.clear();
        return new FileRow(row, 0, rows.labels.get(row), entries, FileRow.NO_TARGET);
    }

    private static final class Numbering {
        private final List<String> labels = new ArrayList<>();
        private final Map<String, Integer> numbers = new HashMap<>();

        int numberOf(String label) {
            return numbers.computeIfAbsent(label, fresh -> {
                labels.add(fresh);
                return labels.size() - 1;
            });
        }
    }
}
