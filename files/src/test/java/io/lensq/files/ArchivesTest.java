package io.lensq.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest extends FileTestBase {
    private static final byte[] TABLE = "a,y\n1,2\n3,4\n".getBytes(UTF_8);
    private static final List<String> ROWS = List.of("0 {a=1} 2", "1 {a=3} 4");

    private static byte[] packed(String codec, byte[]... members) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] member : members) {
            if (codec.equals("zip")) {
                return zip("data/", "", "README.txt", "Hello", "__MACOSX/._t", "", "data/t", member);
            }
            try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(codec, all)) {
                out.write(member);
            }
        }
        return all.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zstd", "bzip2", "xz", "zip"})
    void anyFormatMayBePackedAndIsRefusedIfCutShort(String codec) throws IOException {
        byte[] packed = packed(codec, TABLE);
        assertThat(rows(file(packed), "--target", "y")).isEqualTo(ROWS);
        assertThat(rows(file(packed(codec, gzip(TABLE))), "--target", "y")).isEqualTo(ROWS);
        for (String name : List.of("snappy.parquet", "flats.xlsx", "arrays.npz")) {
            assertThat(rows(file(packed(codec, fixture(name))), "--target", "y"))
                    .isEqualTo(rows(file(fixture(name)), "--target", "y"));
        }
        refusal(file(Arrays.copyOf(packed, packed.length - 3)), "--target", "y").hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "bzip2", "xz"})
    void allMembersOfAStreamAreRead(String codec) throws IOException {
        byte[] packed = packed(codec, Arrays.copyOf(TABLE, 8), Arrays.copyOfRange(TABLE, 8, TABLE.length));
        assertThat(rows(file(packed), "--target", "y")).isEqualTo(ROWS);
    }

    @Test
    void oneOfSeveralMembersMustBeNamed() {
        String file = file(zip("d/train.csv", TABLE, "d/test.csv", "a,y\n5,6\n"));
        refusal(file, "--target", "y").hasMessageContainingAll("d/train.csv, d/test.csv", "--member");
        assertThat(rows(file, "--target", "y", "--member", "train.csv")).isEqualTo(ROWS);
    }

    @Test
    void whatInflatesPastTheLimitIsRefused() throws IOException {
        byte[] megabyte =
                packed("zstd", ("1," + " ".repeat(65_532) + "2\n").repeat(16).getBytes(UTF_8));
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        IntStream.range(0, 100_000).forEach(i -> frames.writeBytes(megabyte));
        refusal(file(frames.toByteArray()), "--target", "0").hasMessageContaining("256 MiB");

        byte[] zip = zip("t", TABLE);
        int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer sizes = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        refusal(file(sizes.putInt(directory + 24, 1 << 30).array()), "--target", "y")
                .hasMessageContaining("256 MiB");
        refusal(file(sizes.putInt(directory + 24, 8).array()), "--target", "y").hasMessageContaining("wrong size");
        refusal(file(gzip(gzip(gzip(gzip(gzip(TABLE)))))), "--target", "y").hasMessageContaining("4 times");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr", "csc", "coo"})
    void aSparseNpzKeepsItsEmptyRows(String kind) {
        assertThat(rows(file(fixture(kind + ".npz")), "--target", "2"))
                .containsExactly("0 {1=2.5} 1", "1 {} 0", "2 {0=4} 2");
    }

    @Test
    void anArrayOfAnNpzMayHoldTheTargets() {
        String file = file(fixture("arrays.npz"));
        assertThat(rows(file, "--target", "y"))
                .containsExactly("0 {1=2.5} 1", "1 {} 0", "2 {0=4} 2")
                .isEqualTo(rows(file, "--member", "X", "--rhs", file, "--target", "y"));
        refusal(file, "--target", "0").hasMessageContainingAll("X, y", "--member");
        refusal(file(fixture("dia.npz")), "--target", "0").hasMessageContainingAll("dia", "tocsr");
    }

    static Stream<Arguments> foreignFiles() {
        return Stream.of(
                Arguments.of("\u00d0\u00cf\u0011\u00e0\u00a1\u00b1\u001a\u00e1".getBytes(ISO_8859_1), ".xls"),
                Arguments.of("ARROW1\0\0".getBytes(ISO_8859_1), "Arrow"),
                Arguments.of("SQLite format 3\0".getBytes(ISO_8859_1), "SQLite"),
                Arguments.of(gzip("X\n\0\0\0\3".getBytes(ISO_8859_1)), ".rds"),
                Arguments.of("<!DOCTYPE html>\n<html>".getBytes(ISO_8859_1), "HTML"),
                Arguments.of(zip("META-INF/manifest.xml", "", "content.xml", ""), ".ods"),
                Arguments.of(zip("[Content_Types].xml", "", "xl/workbook.bin", ""), ".xlsb"),
                Arguments.of(Npy.bytes(1, 2, 3, 4), "binary"));
    }

    @ParameterizedTest
    @MethodSource("foreignFiles")
    void anythingElseIsRefusedByItsName(byte[] bytes, String name) {
        refusal(file(bytes), "--target", "y").hasMessageContaining(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ORCID", "PAR1", "BZh", "FEA1"})
    void aHeaderMayStartLikeASignature(String name) {
        assertThat(rows(file(name + "\ty\n1\t2\n"), "--target", "y")).containsExactly("0 {" + name + "=1} 2");
    }
}
