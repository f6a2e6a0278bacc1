package io.lensq.internal.topology.router;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.client.internal.MalformedRecordException;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AdmissionTest {
    private final Set<String> listed = new HashSet<>(Set.of("a"));
    private final Admission admission = new Admission(listed::contains, listed::size, 3);

    @Test
    void newNamesCountBeforeTheyAreListedAndKnownOnesAlwaysPass() {
        admission.admit("b", 1000);
        admission.admit("c", 1000);

        assertThatThrownBy(() -> admission.admit("d", 1000))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining("already 3 models");
        assertThatCode(() -> Set.of("a", "b", "c").forEach(model -> admission.admit(model, 1000)))
                .doesNotThrowAnyException();
    }

    @Test
    void aNameCountsOnceWhenItIsListedAndADropMakesRoom() {
        admission.admit("b", 1000);
        listed.add("b");
        admission.admit("c", 1000);
        listed.add("c");
        assertThatThrownBy(() -> admission.admit("d", 2000)).isInstanceOf(MalformedRecordException.class);

        listed.remove("b");

        assertThatCode(() -> admission.admit("d", 3000)).doesNotThrowAnyException();
    }
}
