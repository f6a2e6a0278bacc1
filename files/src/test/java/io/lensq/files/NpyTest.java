package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Update;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest extends FileTestBase {
    @ParameterizedTest
    @CsvSource({
        "|b1, 01, 1",
        "|i1, fe, -2",
        "|u1, fe, 254",
        "<i2, feff, -2",
        ">i2, 0102, 258",
        "<u2, feff, 65534",
        "<i4, feffffff, -2",
        ">u4, fffffffe, 4294967294",
        ">i8, fffffffffffffffe, -2",
        "<u8, 0000000000000080, 9223372036854776000",
        "<f2, 00be, -1.5",
        ">f2, 0200, 0.000030517578125",
        "<f4, 0000c03f, 1.5",
        ">f8, bff8000000000000, -1.5",
        "<c8, 0000c03f000000c0, 1.5-2i",
        ">c16, 3ff80000000000004000000000000000, 1.5+2i"
    })
    void everyNumberTypeIsRead(String descr, String hex, String value) {
        String file = file(Npy.of(1, descr, false, "(1, 1)", HexFormat.of().parseHex(hex)));
        assertThat(rows(file, "--rhs", file)).containsExactly("0 {0=" + value + "} " + value);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void bothOrdersGiveTheSameRowsInEveryVersion(int version) {
        List<String> expected = List.of("0 {0=1, 1=2} 3", "1 {0=4, 1=5} 6");
        byte[] byRow = Npy.of(version, "<f8", false, "(2, 3)", Npy.bytes(1, 2, 3, 4, 5, 6));
        byte[] byColumn = Npy.of(version, "<f8", true, "(2L, 3L)", Npy.bytes(1, 4, 2, 5, 3, 6));
        assertThat(rows(file(byRow), "--target", "2")).isEqualTo(expected);
        assertThat(rows(file(gzip(byColumn)), "--target", "2")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anArrayOfSeveralBlocksKeepsEveryValueInPlace(boolean fortranOrder) {
        int rows = 1100;
        int columns = 1000;
        double[] values = IntStream.range(0, rows * columns)
                .mapToDouble(k -> fortranOrder ? k % rows * columns + k / rows : k)
                .toArray();
        String file = file(Npy.of(1, "<f8", fortranOrder, "(1100, 1000)", Npy.bytes(values)));
        List<Update> updates = updates(file, "--target", "999");
        assertThat(updates).hasSize(rows);
        for (int i = 0; i < rows; i++) {
            List<Double> run = IntStream.range(i * columns, (i + 1) * columns - 1)
                    .mapToObj(k -> (double) k)
                    .toList();
            assertThat(updates.get(i).getValues()).isEqualTo(run);
        }
    }

    @Test
    void columnsAreChosenByNumberAndNaNIsMissing() {
        String file = file(Npy.doubles("(2, 4)", 1, 2, Double.NaN, 4, 5, Double.NaN, 7, 8));
        assertThat(rows(file, "--target", "0", "--ignore", "2")).containsExactly("0 {1=2, 3=4} 1");
        assertThat(rows(file, "--target", "0", "--columns", "3")).containsExactly("0 {3=4} 1", "1 {3=8} 5");
        refusal(file, "--target", "4").hasMessageContaining("from 0 to 3");
        try (Dataset dataset = open(file, "--target", "0", "--ignore", "2")) {
            assertThat(dataset.columns()).containsExactly("1", "3");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            <f8            ; (2, 2)                        ; promises 32 bytes
            <f8            ; (1, 4000000)                  ; promises 32000000 bytes
            <f8            ; (4294967296, 4294967296)      ; and the file has 8
            <f8            ; (0, 3)                        ; empty
            <f8            ; (1, 1, 1)                     ; reshape
            |O             ; (1,)                          ; astype
            [('a', '<f8')] ; (1,)                          ; structured
            """)
    void aHeaderThatLiesOrIsNoMatrixIsRefused(String descr, String shape, String message) {
        refusal(file(Npy.of(1, descr, false, shape, new byte[8])), "--target", "0")
                .hasMessageContaining(message);
    }
}
