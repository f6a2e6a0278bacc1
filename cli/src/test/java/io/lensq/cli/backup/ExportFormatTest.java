package io.lensq.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Complex;
import io.lensq.avro.ExportedRow;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.common.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportFormatTest {
    private static final String EXPORT = """
            {"lensqExport":1,"model":"m","options":{"intercept":true,"ridge":40.0,"window":"7d"}}
            {"row":"7","values":{"ü,\\"x\\"":0.1},"target":1.5,"weight":0.0,"time":1000}
            {"row":"7","values":{"b":{"re":1.0,"im":-2.0}},"target":1.5,"weight":0.0,"time":1000}
            {"row":"waits","values":{},"time":2000}
            {"end":true,"rows":2,"lines":5}
            """;

    @TempDir
    Path folder;

    @Test
    void theWriterKeepsToTheFirstVersion() {
        StringBuilder text = new StringBuilder();
        ExportWriter writer = new ExportWriter(
                "m",
                Map.of("ridge", 40.0, "intercept", true, "window", "7d"),
                line -> text.append(line).append('\n'));

        writer.add(new ExportedRow("7", Map.of("ü,\"x\"", 0.1), 1.5, 0.0, 1000L));
        writer.add(new ExportedRow("7", Map.of("b", new Complex(1.0, -2.0)), 1.5, 0.0, 1000L));
        writer.add(new ExportedRow("waits", Map.of(), null, null, 2000L));
        writer.finish();

        assertThat(text.toString()).isEqualTo(EXPORT);
    }

    @Test
    void anExportIsReadPlainGzippedOrAsWindowsSavesIt() throws IOException {
        for (byte[] bytes : List.of(
                EXPORT.getBytes(UTF_8),
                gzipped(),
                ("\ufeff" + EXPORT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE))) {
            Map<Update, Long> updates = new LinkedHashMap<>();

            ExportReader.forEachUpdate(file(bytes), "copy", updates::put);

            assertThat(ExportReader.check(file(bytes)))
                    .isEqualTo(new ExportReader.Contents(
                            "m", Map.of("ridge", 40.0, "intercept", true, "window", "7d"), 2));
            assertThat(updates)
                    .containsExactly(
                            Map.entry(
                                    new Update(
                                            "copy",
                                            "7",
                                            Op.REPLACE,
                                            null,
                                            null,
                                            Map.of("ü,\"x\"", 0.1),
                                            null,
                                            1.5,
                                            0.0),
                                    1000L),
                            Map.entry(
                                    new Update(
                                            "copy",
                                            "7",
                                            Op.SET,
                                            null,
                                            null,
                                            Map.of("b", new Complex(1.0, -2.0)),
                                            null,
                                            1.5,
                                            0.0),
                                    1000L),
                            Map.entry(
                                    new Update("copy", "waits", Op.REPLACE, null, null, Map.of(), null, null, null),
                                    2000L));
        }
    }

    @Test
    void anExportThatIsCutAtAnyByteIsRefused() throws IOException {
        for (byte[] whole : List.of(EXPORT.strip().getBytes(UTF_8), gzipped())) {
            for (int length = 0; length < whole.length; length++) {
                ExportFile cut = file(Arrays.copyOf(whole, length));

                assertThatThrownBy(() -> ExportReader.check(cut))
                        .as("%d bytes", length)
                        .isInstanceOfSatisfying(
                                Failure.class,
                                failure -> assertThat(failure.exitCode()).isEqualTo(2));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .*"b".*\\n      |                 | has 2 rows in 4 lines, but its last line counts 2 in 5
            0\\.1           | 1e200           | damaged in line 2
            "weight":0      | "weight":-1     | a weight must be 0 or more
            "target"        | "traget"        | no field "traget"
            "7d"            | "soon"          | damaged in line 1
            Export":1       | Export":2       | a later release
            lensqExport     | other           | use `lensq load`
            5}              | 5}{}            | goes on after
            """)
    void aDamagedExportIsRefusedWithThePlace(String pattern, String replacement, String reason) throws IOException {
        ExportFile damaged = file(EXPORT.replaceFirst(pattern, replacement == null ? "" : replacement)
                .getBytes(UTF_8));

        assertThatThrownBy(() -> ExportReader.check(damaged)).hasMessageContaining(reason);
    }

    private ExportFile file(byte[] bytes) throws IOException {
        return ExportFile.open(Files.write(folder.resolve("export"), bytes));
    }

    private static byte[] gzipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(EXPORT.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
