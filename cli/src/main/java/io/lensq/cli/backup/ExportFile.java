package io.lensq.cli.backup;

import io.lensq.common.Failure;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** An export on disk, plain or gzipped, that can be read twice. What comes through a pipe is copied to a file first. */
public final class ExportFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final Path path;
    private final boolean temporary;

    private ExportFile(String name, Path path, boolean temporary) {
        this.name = name;
        this.path = path;
        this.temporary = temporary;
    }

    /** A hyphen stands for the standard input. */
    public static ExportFile open(Path file) {
        boolean standardInput = file.toString().equals("-");
        String name = standardInput ? "The standard input" : file.toString();
        if (!standardInput && Files.isRegularFile(file)) {
            return new ExportFile(name, file, false);
        }
        if (!standardInput && (!Files.exists(file) || Files.isDirectory(file))) {
            throw Failure.wrongCall("There is no file " + file + ". Name one that `lensq export` wrote.");
        }
        try (InputStream in = standardInput ? System.in : Files.newInputStream(file)) {
            Path copy = Files.createTempFile("lensq-import-", ".jsonl");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new ExportFile(name, copy, true);
        } catch (IOException e) {
            throw Failure.of(
                    name + " cannot be copied to a temporary file (" + e + "). Name a file, or a place with room in"
                            + " LENSQ_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    String name() {
        return name;
    }

    InputStream read() throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER_BYTES);
        try {
            in.mark(2);
            boolean gzipped = (in.read() | (in.read() << Byte.SIZE)) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    @Override
    public void close() {
        if (temporary) {
            path.toFile().delete();
        }
    }
}
