package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.files.input.Source;
import io.lensq.files.rows.EntrySorter;
import io.lensq.files.rows.EntrySorter.Entry;
import java.util.UUID;

/** Finds two rows with one id, of which the later would silently replace the earlier. It sorts digests on disk. */
final class DistinctIds {
    private final Source source;
    private final EntrySorter digests;

    DistinctIds(Source source) {
        this.source = source;
        this.digests = new EntrySorter(source.temporary());
    }

    void add(String id, long line) {
        UUID digest = UUID.nameUUIDFromBytes(id.getBytes(UTF_8));
        digests.add(digest.getMostSignificantBits(), digest.getLeastSignificantBits(), (double) line, 0);
    }

    void verify() {
        Entry previous = null;
        for (Entry entry : digests) {
            if (previous != null && previous.row() == entry.row() && previous.column() == entry.column()) {
                throw source.error(
                        (long) entry.re(),
                        "the row has the same id as the one on line " + (long) previous.re()
                                + ". Give each row its own, or leave out --id.");
            }
            previous = entry;
        }
    }
}
