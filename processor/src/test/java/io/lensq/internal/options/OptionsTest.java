package io.lensq.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @Test
    void jsonValuesAndTextMeanTheSame() {
        Options options = Options.DEFAULTS.with(Map.of("rank", 10.0, "ridge", 1e-8, "seed", "-3", "window", "1.5h"));

        assertThat(options.find(Option.RANK)).contains(10);
        assertThat(options.find(Option.RIDGE)).contains(Penalty.of(1e-8));
        assertThat(options.find(Option.SEED)).contains(-3L);
        assertThat(options.find(Option.WINDOW)).contains(Duration.ofMinutes(90));
    }

    @Test
    void nullRestoresTheDefaultWhileNeverTurnsItOff() {
        Options never = Options.DEFAULTS.with(Map.of("solveEvery", "never"));

        assertThat(never.find(Option.SOLVE_EVERY)).isEmpty();
        assertThat(never.with(Collections.singletonMap("solveEvery", null)).find(Option.SOLVE_EVERY))
                .contains(Duration.ofSeconds(10));
    }

    @ParameterizedTest
    @CsvSource({
        "rank,0",
        "rank,2.5",
        "rank,1e10",
        "ridge,-1",
        "ridge,NaN",
        "ridge,1e999",
        "maxCondition,0.5",
        "intercept,1",
        "method,svd",
        "samples,10001",
        "solveEvery,10",
        "window,0s",
        "tolerance,0"
    })
    void aBadValueIsRefusedByName(String name, String value) {
        assertThatThrownBy(() -> Options.DEFAULTS.with(Map.of(name, value)))
                .hasMessageStartingWith(name + " must be")
                .hasMessageContaining(value);
    }

    @Test
    void anUnknownOptionListsTheKnownOnes() {
        assertThatThrownBy(() -> Options.DEFAULTS.with(Map.of("rnak", 2))).hasMessageContainingAll("rnak", "rank");
    }
}
