package io.lensq.files.input;

import static io.lensq.features.input.BadInputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Origin;
import io.lensq.features.input.ReadPurpose;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, unpacked, as often as they are needed. Standard input, pipes and what is slow to unpack are
 * first copied to disk. It owns the temporary files of its readers.
 */
public final class Source implements Origin, AutoCloseable {
    public static final String STDIN = "-";

    static final int BUFFER_BYTES = 1 << 16;

    /** Enough for every signature, and for the comments that most files start with. */
    private static final int HEAD_BYTES = 1 << 12;

    /** An .npz in a zip in a gzip is three. An archive can be made to contain itself. */
    private static final int MAX_LAYERS = 4;

    /** Tables shrink by a factor of 3 to 50. Deflate reaches about 1,000 on a run of one byte. */
    private static final int MAX_INFLATION = 500;

    /** Up to this size any factor is fine, as for a small matrix of zeros. It unpacks in about a second. */
    private static final int FREELY_INFLATED_MIB = 256;

    private final String name;
    private final long storedSize;
    private final List<Storage> files = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private Storage storage;
    // Fixed here, so that lines which another program appends after the check are not sent unchecked.
    private long size;
    private @Nullable Compression compression;
    private byte[] head = new byte[0];
    private @Nullable Archive archive;
    private String placeNoun = "line";

    private Source(String name, Storage storage) {
        this.name = name;
        this.storage = storage;
        files.add(storage);
        size = storage.size();
        storedSize = size;
    }

    /** Opens a file, or stdin. The member says which file of a zip archive to read, if it has several. */
    public static Source open(String file, @Nullable String member) {
        Source source = stored(file);
        try {
            source.unwrap(member);
            return source;
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static Source stored(String file) {
        try {
            if (file.equals(STDIN)) {
                return new Source("stdin", copyOf(System.in));
            }
            Path path = Path.of(file);
            if (Files.isDirectory(path)) {
                throw new BadInputException(file + " is a directory. Name a file in it.");
            }
            if (Files.isRegularFile(path)) {
                return new Source(file, Storage.of(path));
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return new Source(file, copyOf(pipe));
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file. Check the path, or pass - to read stdin.");
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": permission denied. Make the file readable.");
        } catch (InvalidPathException e) {
            throw new BadInputException(file + ": the path cannot be spelled in this locale. Set LC_ALL=C.UTF-8.");
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage() + ".");
        }
    }

    /** Takes off one wrapper after another. A last one that is fast stays on, and comes off in each pass. */
    private void unwrap(@Nullable String member) {
        String wanted = member;
        for (int layer = 0; layer <= MAX_LAYERS; layer++) {
            try (InputStream bytes = stream(ReadPurpose.SCANNING)) {
                head = bytes.readNBytes(HEAD_BYTES);
            } catch (IOException e) {
                throw damaged(e);
            }
            Compression found = Compression.of(head);
            if (found != null) {
                unzipped();
                compression = found;
                if (!found.isFast()) {
                    unzipped();
                }
            } else if (isZip(head)) {
                Archive zip = new Archive(this, unzipped());
                if (zip.isDocument() || zip.holdsArrays()) {
                    archive = zip;
                    return;
                }
                String chosen = zip.choose(wanted);
                wanted = null;
                findings.add(quote(chosen) + " of the zip archive");
                replace(zip.extract(chosen));
            } else if (wanted != null) {
                throw error("--member needs a zip archive or an .npz, and this is neither. Leave it out.");
            } else {
                probeInflation();
                return;
            }
        }
        throw error("the file is packed more than " + MAX_LAYERS + " times over. Unpack it first.");
    }

    /** Unpacks as much of the file as could reach the limit. To parse that much first would take many times longer. */
    private void probeInflation() {
        if (compression == null) {
            return;
        }
        StoredBytes stored = new StoredBytes(new Progress(ReadPurpose.SCANNING, size));
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream bytes = new UnpackedBytes(compression.unpack(stored), stored)) {
            boolean more = true;
            while (more && stored.position <= (FREELY_INFLATED_MIB << 20) / MAX_INFLATION) {
                more = bytes.read(buffer) >= 0;
            }
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private static boolean isZip(byte[] head) {
        String start = new String(head, ISO_8859_1);
        return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    }

    private void replace(Storage content) {
        storage = content;
        size = content.size();
        compression = null;
    }

    @Override
    public String name() {
        return name;
    }

    /** Short phrases on where the content was found. */
    public List<String> findings() {
        return findings;
    }

    /** The first bytes, up to a few thousand, or all if there are fewer. */
    public byte[] head(int length) {
        return Arrays.copyOf(head, Math.min(length, head.length));
    }

    /** Null unless the content is a zip archive whose members belong together, as in a workbook. */
    public @Nullable Archive archive() {
        return archive;
    }

    /** The content for reading at any position, which takes a temporary copy if it is compressed. */
    public Storage unzipped() {
        if (compression != null) {
            try (InputStream bytes = stream(ReadPurpose.SCANNING)) {
                Storage copy = copyOf(bytes);
                files.add(copy);
                replace(copy);
            } catch (IOException e) {
                throw damaged(e);
            }
        }
        return storage;
    }

    /** An empty file that lasts until this source is closed. */
    public Storage temporary() {
        Storage file = Storage.temporary();
        files.add(file);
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

    InputStream stream(ReadPurpose pass) throws IOException {
        StoredBytes stored = new StoredBytes(new Progress(pass, size));
        return compression == null ? stored : new ReadAhead(new UnpackedBytes(compression.unpack(stored), stored));
    }

    /** Refuses a file of which this share has unpacked to so many bytes. */
    void requireBounded(double unpacked, double share) {
        if (unpacked > (FREELY_INFLATED_MIB << 20) && unpacked > MAX_INFLATION * share * (double) storedSize) {
            throw error("the file inflates to more than " + FREELY_INFLATED_MIB + " MiB and " + MAX_INFLATION
                    + " times its packed size, which is the limit. If you trust it, unpack it first.");
        }
    }

    public BadInputException damaged(IOException cause) {
        String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
        return error("the " + (compression == null ? "file" : compression + " data") + " is damaged or cut short"
                + detail + ". Copy or compress the file again.");
    }

    @Override
    public void close() {
        files.forEach(Storage::close);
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

    private final class UnpackedBytes extends BlockInputStream {
        private final InputStream bytes;
        private final StoredBytes stored;
        private long total;

        UnpackedBytes(InputStream bytes, StoredBytes stored) {
            this.bytes = bytes;
            this.stored = stored;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = bytes.read(buffer, offset, length);
            total += Math.max(0, count);
            requireBounded((double) total, (double) stored.position / (double) size);
            return count;
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }

    private final class StoredBytes extends BlockInputStream {
        private final Progress progress;
        private long position;

        StoredBytes(Progress progress) {
            this.progress = progress;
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
