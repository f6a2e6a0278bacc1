package io.lensq.service.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({"0,0", "100,100", "0.12345,0.123", "-2.5,−2.5", "1e10,1e10", "1.5e-13,1.5e−13", "1e100,1e100", "NaN,–"})
    void aNumberHasThreeDigitsAtAnySize(double x, String text) {
        assertThat(Figures.number(x)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0.5,0.5", "42.4,42", "999.6,1k", "12345,12.3k", "23423502,23.4M"})
    void aLargeCountIsAbbreviated(double n, String text) {
        assertThat(Figures.brief(n)).isEqualTo(text);
    }
}
