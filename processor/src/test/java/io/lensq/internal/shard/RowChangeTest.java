package io.lensq.internal.shard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.common.Label;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowChangeTest {
    @ParameterizedTest
    @ValueSource(strings = {"7", "text", "9007199254740991", "9007199254740992", "9223372036854775807"})
    void theSortIsStableWhateverTheLabels(String odd) {
        Random random = new Random(1);
        List<RowChange> changes = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            changes.add(RowChange.delete(i % 100 == 1 ? Label.of(odd) : Label.of(random.nextInt(200)), i));
        }
        List<RowChange> expected =
                changes.stream().sorted(Comparator.comparing(RowChange::row)).toList();

        RowChange.sortByRow(changes);

        assertThat(changes).isEqualTo(expected);
    }
}
