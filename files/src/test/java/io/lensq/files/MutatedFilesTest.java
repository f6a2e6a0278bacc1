package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.features.ReadingOption;
import io.lensq.features.input.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is refused when it is opened, or else sent in full as valid updates. It never costs much memory. */
class MutatedFilesTest extends FileTestBase {
    private static final int TRIALS = Integer.getInteger("lensq.mutations", 250);
    private static final long MAX_ALLOCATED_BYTES = 32 << 20;
    private static final Wire WIRE = Wire.of(Encoding.JSON, Map.of());
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "#",
            "%",
            ":",
            ".",
            "-",
            "(",
            ")",
            "=",
            "0",
            "1",
            "e",
            "NA",
            "\0",
            "\u00a0",
            "\ufeff",
            "$",
            "1e400",
            "99999999999",
            "Total",
            "true");

    static Stream<Arguments> samples() {
        byte[] table =
                utf8("Title\nid,day,c,x,y\na,2024-01-02,p,\"1,200.5\",2\nb,2024-01-03,q,NA,3\nc,2024-01-04,p,4,5\n");
        byte[] npy = Npy.of(2, "<c16", true, "(2, 2)", Npy.bytes(1, 2, 3, 4, 5, 6, 7, 8));
        return Stream.of(
                argumentSet("table", table, "--target y --id id"),
                argumentSet("gzip", gzip(table), "--target y"),
                argumentSet("UTF-16", "x;y\n1,5 kg;2\n3 kg;4\n".getBytes(UTF_16), "--target y --missing zero"),
                argumentSet("headerless", utf8("1 2 3\n4 5 6\n"), "--target 1"),
                argumentSet("entries", utf8("r,c,v\na,x,1\na,y,2\n"), "--entries r,c,v --target y"),
                argumentSet("targets", utf8("y\n1\n2\n"), "--rhs FILE"),
                argumentSet("LIBSVM", utf8("1 1:2 5:3 # c\n-1 qid:2 2:1e3\n"), "--ignore 5"),
                argumentSet(
                        "coordinates",
                        utf8("%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n2 1 1 2\n3 3 4 0\n"),
                        "--target 0"),
                argumentSet(
                        "array", utf8("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n"), "--target 0"),
                argumentSet("npy", npy, "--target 0"),
                argumentSet("zip", zip("t.csv", table), "--target y"),
                argumentSet("sparse npz", fixture("csr.npz"), "--target 2"),
                argumentSet("Parquet", fixture("snappy.parquet"), "--target y"),
                argumentSet("Parquet's types", fixture("types.parquet"), "--target y --ignore key"),
                argumentSet(
                        "JSON",
                        utf8("{\"a\":{\"b\":1.5},\"y\":2}\n{\"c\":[1],\"a\":{\"b\":3},\"y\":4}\n"),
                        "--target y"),
                argumentSet(
                        "ARFF",
                        utf8("@relation r\n@attribute c {p,'q r'}\n@attribute y real\n@data\n'q r',1\n{1 2}\n"),
                        "--target y"),
                argumentSet("Vowpal Wabbit", utf8("1 2 'a|n:2 x:3 z | w\n-1 'b| w:4\n"), "--id tag"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void givesAResultOrAClearError(byte[] sample, String flags) throws IOException {
        String file = file(sample);
        FileOptions options = options(Stream.of(flags.split(" ", -1))
                .map(flag -> flag.replace("FILE", file))
                .toArray(String[]::new));
        assertThat(load(file, options)).as("the sample itself").isTrue();
        Random random = new Random(flags.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] mutant = sample;
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                mutant = mutate(mutant, random);
            }
            Files.write(Path.of(file), mutant);
            try {
                long before = allocatedBytes();
                refused += load(file, options) ? 0 : 1;
                predict(file, options);
                assertThat(allocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("on the bytes " + HexFormat.of().formatHex(mutant), e);
            }
        }
        assertThat(refused).isPositive();
    }

    private static boolean load(String file, FileOptions options) {
        Dataset opened;
        try {
            opened = Dataset.open(file, options, options.flags(Map.of()));
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith(file).endsWith(".");
            return false;
        }
        try (Dataset dataset = opened) {
            dataset.forEachUpdate(
                    "m",
                    false,
                    (update, time) -> assertThat(
                                    WIRE.decode(Update.class, new RecordHeaders(), WIRE.encode("updates", update))
                                            .getRow())
                            .isNotNull());
        }
        return true;
    }

    private static void predict(String file, FileOptions options) {
        PredictionFile opened;
        try {
            opened = PredictionFile.open(file, options, List.of(), false, ReadingOption.NONE);
        } catch (BadInputException e) {
            return;
        }
        try (PredictionFile cases = opened) {
            cases.forEach(row -> assertThat(row.row()).isNotEmpty());
        }
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length + 1);
        int end = Math.min(bytes.length, at + random.nextInt(4));
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        mutant.write(bytes, 0, at);
        switch (random.nextInt(8)) {
            case 0 -> end = bytes.length;
            case 1 -> {
                mutant.write(random.nextInt(256));
                end = Math.min(bytes.length, at + 1);
            }
            case 2 -> end = random.nextInt(bytes.length + 1);
            case 3 -> end = Math.min(bytes.length, end + 1);
            default -> mutant.writeBytes(utf8(PIECES.get(random.nextInt(PIECES.size()))));
        }
        mutant.write(bytes, end, bytes.length - end);
        return mutant.toByteArray();
    }

    private static long allocatedBytes() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }
}
