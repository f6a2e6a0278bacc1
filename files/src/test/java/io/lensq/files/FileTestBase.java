package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Update;
import io.lensq.features.ReadingOption;
import io.lensq.features.input.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Writes files and reads them with flags, as a user would. */
abstract class FileTestBase {
    @TempDir
    Path folder;

    private int fileCount;

    String file(String text) {
        return file(text.getBytes(UTF_8));
    }

    String file(byte[] bytes) {
        try {
            return Files.write(folder.resolve("file" + fileCount++), bytes).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file that formats/make.py wrote. */
    static byte[] fixture(String name) {
        try (InputStream bytes = FileTestBase.class.getResourceAsStream("/formats/" + name)) {
            return bytes.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each name is followed by its member's text or bytes. */
    static byte[] zip(Object... members) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zipped)) {
            for (int i = 0; i < members.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) members[i]));
                out.write(members[i + 1] instanceof String text ? text.getBytes(UTF_8) : (byte[]) members[i + 1]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zipped.toByteArray();
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zipped.toByteArray();
    }

    static FileOptions options(String... flags) {
        return CommandLine.populateCommand(new FileOptions(), flags);
    }

    static Dataset open(String file, String... flags) {
        FileOptions options = options(flags);
        return Dataset.open(file, options, options.flags(Map.of()));
    }

    static Dataset open(String file, Map<String, ?> modelOptions, String... flags) {
        FileOptions options = options(flags);
        return Dataset.open(file, options, options.flags(modelOptions));
    }

    static List<String> rows(Dataset dataset) {
        PlainModel model = new PlainModel();
        dataset.forEachUpdate("m", false, (update, time) -> model.apply(update));
        return model.rows();
    }

    /** What a model would store, after a round trip through its option. */
    static ReadingOption stored(Dataset dataset) {
        return ReadingOption.fromText(
                (String) dataset.reading().modelOptions(Map.of()).get(ReadingOption.NAME));
    }

    static Dataset openUnchecked(String file, String... flags) {
        FileOptions options = options(flags);
        return Dataset.openUnchecked(file, options, options.flags(Map.of()));
    }

    static List<Update> updates(String file, String... flags) {
        List<Update> updates = new ArrayList<>();
        try (Dataset dataset = open(file, flags)) {
            dataset.forEachUpdate("m", false, (update, time) -> updates.add(update));
        }
        return updates;
    }

    /** The rows that the file gives an empty model, as {@link PlainModel} prints them. */
    static List<String> rows(String file, String... flags) {
        return new PlainModel().apply(updates(file, flags)).rows();
    }

    static String notes(String file, String... flags) {
        try (Dataset dataset = open(file, flags)) {
            return String.join("\n", dataset.notes());
        }
    }

    /** Opening alone must fail, since by the first update it would be too late. */
    static AbstractThrowableAssert<?, ?> refusal(String file, String... flags) {
        return assertThatThrownBy(() -> open(file, flags).close()).isInstanceOf(BadInputException.class);
    }
}
