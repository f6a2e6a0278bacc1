package io.lensq.files.input;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive. A member is held to the size and the checksum that the directory gives for it. */
public final class Archive {
    private static final Pattern SYSTEM_FILE = Pattern.compile("(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs\\.db)");
    private static final Pattern DOCUMENTATION =
            Pattern.compile("(?i)(.*/)?((readme|licen[sc]e|notice|citation)[^/]*|[^/]*\\.(md|names|pdf))");

    private final Source source;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();

    /** It lasts as long as the storage, whose owner closes it. */
    Archive(Source source, Storage storage) {
        this.source = source;
        try {
            zip = ZipFile.builder().setSeekableByteChannel(storage.channel()).get();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged("its directory cannot be read");
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory() && !SYSTEM_FILE.matcher(entry.getName()).matches()) {
                members.put(entry.getName(), entry);
            }
        }
    }

    public List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** As .npz files do. */
    public boolean holdsArrays() {
        return !members.isEmpty() && members.keySet().stream().allMatch(name -> name.endsWith(".npy"));
    }

    /** Whether the members are the parts of an office document, and no files of their own. */
    boolean isDocument() {
        return Stream.of("[Content_Types].xml", "META-INF/manifest.xml", "Index/Document.iwa")
                .anyMatch(members::containsKey);
    }

    /** The member that the user named, or else the only one that may hold data. */
    String choose(@Nullable String wanted) {
        if (members.isEmpty()) {
            throw source.error("the zip archive is empty. Pack the file again.");
        }
        if (wanted != null && members.containsKey(wanted)) {
            return wanted;
        }
        List<String> found = members.keySet().stream()
                .filter(name -> wanted != null
                        ? name.endsWith("/" + wanted)
                        : members.size() == 1 || !DOCUMENTATION.matcher(name).matches())
                .toList();
        if (found.size() != 1) {
            throw source.error("the zip archive holds " + list(names()) + ". Name one with --member, or unpack it.");
        }
        return found.get(0);
    }

    /** A copy of the member, which lasts until the source is closed. */
    public Storage extract(String name) {
        ZipArchiveEntry entry = Objects.requireNonNull(members.get(name), name);
        source.requireBounded((double) entry.getSize(), 1);
        Storage copy = source.temporary();
        read(entry, copy::append);
        return copy;
    }

    /** The member as it is unpacked, unchecked. Call {@link #verify} first. */
    public InputStream open(String name) throws IOException {
        return zip.getInputStream(Objects.requireNonNull(members.get(name), name));
    }

    /** Checks the size and the checksum of every member. */
    public void verify() {
        source.requireBounded(
                members.values().stream().mapToDouble(ZipArchiveEntry::getSize).sum(), 1);
        members.values().forEach(entry -> read(entry, bytes -> {}));
    }

    private void read(ZipArchiveEntry entry, Consumer<ByteBuffer> sink) {
        if (!zip.canReadEntryData(entry)) {
            throw source.error(quote(entry.getName())
                    + " in the zip archive is encrypted, or packed by a rare method. Unpack it first.");
        }
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[Source.BUFFER_BYTES];
        long size = 0;
        try (InputStream bytes = zip.getInputStream(entry)) {
            for (int count = bytes.read(buffer); count >= 0 && size <= entry.getSize(); count = bytes.read(buffer)) {
                size += count;
                checksum.update(buffer, 0, count);
                sink.accept(ByteBuffer.wrap(buffer, 0, count));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(quote(entry.getName()) + " cannot be unpacked");
        }
        if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
            throw damaged(quote(entry.getName()) + " has the wrong size or checksum");
        }
    }

    private BadInputException damaged(String detail) {
        return source.error("the zip archive is damaged or cut short (" + detail + "). Copy or save the file again.");
    }
}
