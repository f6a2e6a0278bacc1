package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest extends FileTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "brotli", "zstd", "lz4", "encodings"})
    void everyCodecAndEncodingGivesTheRows(String name) {
        List<String> expected = IntStream.range(0, 60)
                .filter(i -> i % 10 != 3)
                .mapToObj(i -> "%d {%szone=%s=1} %d"
                        .formatted(
                                i,
                                i == 0 ? "" : "x=" + PlainModel.print(i / 4.0) + ", ",
                                i % 2 == 0 ? "north" : "s\u00fcd",
                                i))
                .toList();
        assertThat(rows(file(fixture(name + ".parquet")), "--target", "y")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "types,flag,1",
        "types,u32,4294967295",
        "types,u64,9223372036854775808",
        "types,half,1.5",
        "types,single,0.25",
        "types,price,-1.234",
        "types,long,12345.5",
        "types,day,10",
        "types,millis,2.5",
        "types,micros,2.5",
        "types,nanos,2.5",
        "types,home.lot.area,40.5",
        "older-types,price,-1.234",
        "older-types,nanos,2.5"
    })
    void eachTypeGivesItsValueAndANullIsMissing(String name, String column, double value) {
        assertThat(rows(file(fixture(name + ".parquet")), "--target", "y", "--columns", column))
                .containsExactly("0 {" + column + "=" + PlainModel.print(value) + "} 1");
    }

    @Test
    void whatCannotBeAFeatureIsLeftOutByName() {
        assertThat(notes(file(fixture("types.parquet")), "--target", "y"))
                .contains(
                        "tags, clock, blob (lists", "day, millis, micros, nanos (dates", "__index_level_0__ (no name");
    }

    @Test
    void damageIsReported() {
        byte[] bytes = fixture("none.parquet");
        refusal(file(Arrays.copyOf(bytes, bytes.length - 9)), "--target", "y")
                .hasMessageContainingAll("Parquet", "cut short");
        bytes[100] ^= 1;
        refusal(file(bytes), "--target", "y").hasMessageContaining("checksum");
    }
}
