package io.lensq.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabelTest {
    @Test
    void plainDigitsAreTheNumberAndOtherSpellingsAreNot() {
        assertThat(Label.of("7")).isEqualTo(Label.of(7));
        assertThat(Label.of("9223372036854775807")).isEqualTo(Label.of(Long.MAX_VALUE));
        assertThat(Stream.of("07", "+7", "-7", "7.0", " 7", "٧", "", "9223372036854775808")
                        .map(Label::of))
                .noneMatch(Label::isNumber)
                .doesNotHaveDuplicates();
    }

    @Test
    void numbersSortFirstAndCountingTextStaysInOrder() {
        assertThat(Stream.of("9", "10", "day-9", "day-10").map(Label::of).toList())
                .isSorted();
    }

    @Test
    void theLimitCountsBytes() {
        assertThat(Label.of("é".repeat(128)).toString()).hasSize(128);
        assertThatThrownBy(() -> Label.of("é".repeat(129))).hasMessageContaining("258 bytes");
    }

    @Test
    void textWithoutAUtf8FormIsRefused() {
        assertThatThrownBy(() -> Label.of("a\ud800")).hasMessageContaining("surrogate");
    }
}
