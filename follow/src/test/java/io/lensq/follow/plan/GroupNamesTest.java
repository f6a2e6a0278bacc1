package io.lensq.follow.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.matrix.ModelNames;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class GroupNamesTest {
    @Test
    void aValueThatCanBePartOfANameIsKept() {
        assertThat(GroupNames.of("fare", "Oslo-2.b")).isEqualTo("fare.Oslo-2.b");
    }

    @Test
    void everyValueHasAValidNameOfItsOwn() {
        SplittableRandom random = new SplittableRandom(1);
        String letters = "aA_-./ é\u0301東\ud800\0";
        Set<String> values = new HashSet<>(Set.of("", "a".repeat(500), "a".repeat(501)));
        while (values.size() < 5000) {
            values.add(random.ints(random.nextInt(6), 0, letters.length())
                    .mapToObj(i -> letters.substring(i, i + 1))
                    .collect(Collectors.joining()));
        }
        // A value may also look like the name that another one got.
        List.copyOf(values)
                .forEach(value -> values.add(GroupNames.of("m", value).substring(2)));

        for (String stem : List.of("m", "m".repeat(GroupNames.LONGEST_STEM))) {
            Set<String> names =
                    values.stream().map(value -> GroupNames.of(stem, value)).collect(Collectors.toSet());

            assertThat(names).hasSameSizeAs(values).allMatch(ModelNames::isValid);
        }
    }
}
