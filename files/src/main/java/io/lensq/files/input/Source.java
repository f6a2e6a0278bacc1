package io.lensq.files.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * The bytes of a file, unzipped, as often as they are needed. Standard input and pipes are first copied to disk. It
 * owns the temporary files of its readers.
 */
public final class Source implements Origin, AutoCloseable {
    public static final String STDIN = "-";

    private static final int BUFFER_BYTES = 1 << 16;
    private static final short GZIP_MAGIC = 0x1f8b;

    private final String name;
    private final Storage storage;
    // Fixed here, so that lines which another program appends after the check are not sent unchecked.
    private final long size;
    private final boolean gzipped;
    private final List<Storage> temporaries = new ArrayList<>();

    private String placeNoun = "line";

    private Source(String name, Storage storage) {
        this.name = name;
        this.storage = storage;
        this.size = storage.size();
        ByteBuffer magic = ByteBuffer.allocate(Short.BYTES);
        if (size >= Short.BYTES) {
            storage.read(magic, 0);
        }
        this.gzipped = magic.getShort(0) == GZIP_MAGIC;
    }

    public static Source open(String file) {
        try {
            if (file.equals(STDIN)) {
                return new Source("stdin", copyOf(System.in));
            }
            Path path = Path.of(file);
            if (Files.isDirectory(path)) {
                throw new BadFileException(file + " is a directory. Name a file in it.");
            }
            if (Files.isRegularFile(path)) {
                return new Source(file, Storage.of(path));
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return new Source(file, copyOf(pipe));
            }
        } catch (NoSuchFileException e) {
            throw new BadFileException(file + ": no such file. Check the path, or pass - to read stdin.");
        } catch (AccessDeniedException e) {
            throw new BadFileException(file + ": permission denied. Make the file readable.");
        } catch (InvalidPathException e) {
            throw new BadFileException(file + ": the path cannot be spelled in this locale. Set LC_ALL=C.UTF-8.");
        } catch (IOException e) {
            throw new BadFileException(file + " cannot be read: " + e.getMessage() + ".");
        }
    }

    @Override
    public String name() {
        return name;
    }

    /** The first bytes, or all if there are fewer. */
    public byte[] head(int length) {
        try (InputStream bytes = stream(Pass.SCANNING)) {
            return bytes.readNBytes(length);
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** The content for reading at any position, which takes a temporary copy if it is gzipped. */
    public Storage unzipped() {
        if (!gzipped) {
            return storage;
        }
        try (InputStream bytes = stream(Pass.SCANNING)) {
            Storage copy = copyOf(bytes);
            temporaries.add(copy);
            return copy;
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** An empty file that lasts until this source is closed. */
    public Storage temporary() {
        Storage file = Storage.temporary();
        temporaries.add(file);
        return file;
    }

    @Override
    public String place(long number) {
        return placeNoun + " " + number;
    }

    /** For a format that has no lines: what its numbered places are called. */
    public void callPlaces(String noun) {
        placeNoun = noun;
    }

    InputStream stream(Pass pass) throws IOException {
        InputStream stored = new StoredBytes(new Progress(pass, size));
        return gzipped ? new GZIPInputStream(stored, BUFFER_BYTES) : stored;
    }

    BadFileException damaged(IOException cause) {
        String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
        return error("the gzip data is damaged or cut short" + detail + ". Copy or compress the file again.");
    }

    @Override
    public void close() {
        temporaries.forEach(Storage::close);
        storage.close();
    }

    private static Storage copyOf(InputStream bytes) throws IOException {
        Storage copy = Storage.temporary();
        try {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                copy.append(ByteBuffer.wrap(buffer, 0, count));
            }
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    private final class StoredBytes extends InputStream {
        private final Progress progress;
        private long position;

        StoredBytes(Progress progress) {
            this.progress = progress;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            if (position == size) {
                return -1;
            }
            int count = Math.min(length, available());
            storage.read(ByteBuffer.wrap(buffer, offset, count), position);
            position += count;
            progress.reach(position);
            return count;
        }

        // GZIPInputStream asks this to learn whether another member follows.
        @Override
        public int available() {
            return (int) Math.min(size - position, Integer.MAX_VALUE);
        }

        @Override
        public void close() {
            progress.close();
        }
    }
}
