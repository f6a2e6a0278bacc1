package io.lensq.files.rows;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.files.input.Storage;
import io.lensq.files.rows.EntrySorter.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrySorterTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1 << 17, 300_000})
    void agreesWithAStableSortInMemoryEachTimeItIsRead(int count) {
        Random random = new Random(count);
        List<Entry> expected = new ArrayList<>();
        try (Storage file = Storage.temporary()) {
            EntrySorter sorter = new EntrySorter(file);
            for (int i = 0; i < count; i++) {
                Entry entry = new Entry(random.nextInt(1000), random.nextInt(50), i, -i);
                expected.add(entry);
                sorter.add(entry.row(), entry.column(), entry.re(), entry.im());
            }
            expected.sort(Comparator.comparingLong(Entry::row).thenComparingLong(Entry::column));
            for (int pass = 0; pass < 2; pass++) {
                List<Entry> sorted = new ArrayList<>();
                sorter.forEach(sorted::add);
                assertThat(sorted).isEqualTo(expected);
            }
        }
    }
}
