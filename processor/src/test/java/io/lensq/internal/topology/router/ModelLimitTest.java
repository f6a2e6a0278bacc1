package io.lensq.internal.topology.router;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.client.internal.MalformedRecordException;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModelLimitTest {
    private final ModelLimit modelLimit = new ModelLimit(3);

    @BeforeEach
    void listOne() {
        modelLimit.setListed("a", true);
    }

    @Test
    void aModelThatIsDroppedSoonAfterItsCreationMakesRoomAtOnce() {
        modelLimit.admit("b", 1000);
        modelLimit.admit("c", 1000);
        modelLimit.setListed("b", true);
        modelLimit.setListed("b", false);

        assertThatCode(() -> modelLimit.admit("d", 1000)).doesNotThrowAnyException();
        assertThatThrownBy(() -> modelLimit.admit("b", 1000)).isInstanceOf(MalformedRecordException.class);
    }

    @Test
    void aNameThatIsNeverListedCountsForAMinute() {
        modelLimit.admit("b", 1000);
        modelLimit.admit("c", 2000);

        assertThatCode(() -> modelLimit.admit("d", 61_500)).doesNotThrowAnyException();
        assertThatThrownBy(() -> modelLimit.admit("e", 61_500)).isInstanceOf(MalformedRecordException.class);
    }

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
        modelLimit.setListed("b", true);
        modelLimit.admit("c", 1000);
        modelLimit.setListed("c", true);
        assertThatThrownBy(() -> modelLimit.admit("d", 2000)).isInstanceOf(MalformedRecordException.class);

        modelLimit.setListed("b", false);

        assertThatCode(() -> modelLimit.admit("d", 3000)).doesNotThrowAnyException();
    }
}
