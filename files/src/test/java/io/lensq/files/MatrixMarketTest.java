package io.lensq.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest extends FileTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general        | 2 3 2/2 3 1.5/1 1 -2e1             | {0=-20}           | {2=1.5}
            coordinate integer general     | 2 2 4/1 1 2/1 2 5/1 1 3/1 2 -5     | {0=5}             | {}
            coordinate pattern symmetric   | 2 2 2/2 1/2 2                      | {1=1}             | {0=1, 1=1}
            coordinate real symmetric      | 2 2 1/1 2 7                        | {1=7}             | {0=7}
            coordinate real skew-symmetric | 2 2 1/2 1 7                        | {1=-7}            | {0=7}
            coordinate complex symmetric   | 2 2 1/2 1 1 2                      | {1=1+2i}          | {0=1+2i}
            coordinate complex hermitian   | 2 2 2/1 1 3 0/2 1 1 2              | {0=3, 1=1-2i}     | {0=1+2i}
            array real general             | 2 2/1/2/3/4                        | {0=1, 1=3}        | {0=2, 1=4}
            array real symmetric           | 2 2/1/2/3                          | {0=1, 1=2}        | {0=2, 1=3}
            array integer skew-symmetric   | 2 2/5                              | {1=-5}            | {0=5}
            array complex hermitian        | 2 2/1 0/2 3/4 0                    | {0=1, 1=2-3i}     | {0=2+3i, 1=4}
            COORDINATE  Real General       | % "a//  2   2 1//% b/ 2  2   1.D1  | {}                | {1=10}
            """)
    void everyKindGivesItsFullMatrix(String kind, String lines, String first, String second) {
        assertThat(rows(matrix(kind, lines), "--rhs", file("8\n9\n")))
                .isEqualTo(List.of("0 " + first + " 8", "1 " + second + " 9"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general   | 2 2 2/1 1 1                 | promises 2 values, and the file has 1
            coordinate real general   | 2 2 1/1 1 1/2 2 1           | promises 1 value, and the file has 2
            coordinate real general   | 2 2 1/0 1 1                 | line 3: "0" is not a row from 1 to 2
            coordinate real general   | 2 2 1/1 3 1                 | line 3: "3" is not a column from 1 to 2
            coordinate real general   | 2 2 1/1 1 1,5               | line 3: "1,5" is not a number
            coordinate real general   | 2 2 1/1 1 1 2               | line 3: an entry of this matrix is 3 numbers
            coordinate real general   | 2 2 2/1 1 1e100/1 1 1e100   | the limit is 1e100
            coordinate real symmetric | 2 2 2/1 2 5/2 1 5           | both sides of the diagonal
            coordinate real symmetric | 2 3 1/1 1 5                 | only a square matrix
            coordinate real general   | 999999999999 2 1/1 1 5      | rows are empty
            array real general        | 900000000 900000000/1       | the file has 1
            array real general        | 2 2/1 2/3 4                 | line 3
            array pattern general     | 2 2                         | cannot be a pattern
            sparse real general       | 2 2 0                       | one of array, coordinate
            """)
    void aFileThatBreaksTheFormatIsRefused(String kind, String lines, String message) {
        refusal(matrix(kind, lines), "--target", "0").hasMessageContaining(message);
    }

    @Test
    void aCommentMayBeInAnyEncoding() {
        byte[] bytes = "%%MatrixMarket matrix array real general\n% öööööö\n1 2\n3\n4\n".getBytes(ISO_8859_1);
        assertThat(rows(file(bytes), "--target", "1")).containsExactly("0 {0=3} 4");
    }

    @Test
    void aHugeSparseWidthCostsNothing() {
        assertThat(rows(matrix("coordinate real general", "1 999999999999 1/1 999999999999 5"), "--target", "0"))
                .containsExactly("0 {999999999998=5} 0");
    }

    private String matrix(String kind, String lines) {
        return file("%%MatrixMarket matrix " + kind + "\n" + lines.replace('/', '\n') + "\n");
    }
}
