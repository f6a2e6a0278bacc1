package io.lensq.internal.topology.router;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.client.internal.MalformedRecordException;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ModelLimitTest {
    private final Set<String> listed = new HashSet<>(Set.of("a"));
    private final ModelLimit modelLimit = new ModelLimit(listed::contains, listed::size, 3);

    @Test
    void newNamesCountBeforeTheyAreListedAndKnownOnesAlwaysPass() {
        modelLimit.admit("b", 1000);
        modelLimit.admit("c", 1000);

        assertThatThrownBy(() -> modelLimit.admit("d", 1000))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining("already 3 models");
        assertThatCode(() -> Set.of("a", "b", "c").forEach(model -> modelLimit.admit(model, 1000)))
                .doesNotThrowAnyException();
    }

    @Test
    void aNameCountsOnceWhenItIsListedAndADropMakesRoom() {
        modelLimit.admit("b", 1000);
        listed.add("b");
        modelLimit.admit("c", 1000);
        listed.add("c");
        assertThatThrownBy(() -> modelLimit.admit("d", 2000)).isInstanceOf(MalformedRecordException.class);

        listed.remove("b");

        assertThatCode(() -> modelLimit.admit("d", 3000)).doesNotThrowAnyException();
    }
}
