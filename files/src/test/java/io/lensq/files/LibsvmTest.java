package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest extends FileTestBase {
    @Test
    void rowsKeepTheirColumnNumbersAndTargets() {
        String file = file("# made up\n+1 qid:3 1:0.5 7:-2 # first\r\n\n-1.5\n2\t9007199254740993:1e2 0:4\n");
        assertThat(rows(file)).containsExactly("0 {1=0.5, 7=-2} 1", "1 {} -1.5", "2 {0=4, 9007199254740993=100} 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2:x", "1 2:", "1 2", "1 -2:1", "1 2:1 2:3", "1,2 3:1"})
    void aBrokenLineIsNamed(String line) {
        refusal(file("1 1:1\n" + line + "\n2 1:3\n")).hasMessageContaining("line 2");
    }

    @Test
    void aTableOfTimesIsNotTakenForLibsvm() {
        assertThat(rows(file("y at\n1 12:30\n2 12:45\n"), "--target", "y", "--categorical", "at"))
                .containsExactly("0 {at=12:30=1} 1", "1 {at=12:45=1} 2");
    }
}
