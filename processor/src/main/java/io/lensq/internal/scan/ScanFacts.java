package io.lensq.internal.scan;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a scan learns beside its result.
 *
 * @param allKept whether every row stays decoded, so that further scans are quick
 * @param changing whether the next scan may see other rows than this one did
 * @param namesFound those of the view's selected names that some column answers to
 */
public record ScanFacts(boolean allKept, boolean changing, Set<String> namesFound) {
    public static final ScanFacts NONE = new ScanFacts(true, false, Set.of());

    public ScanFacts and(ScanFacts other) {
        Set<String> names = new TreeSet<>(namesFound);
        names.addAll(other.namesFound);
        return new ScanFacts(allKept && other.allKept, changing || other.changing, names);
    }

    static ScanFacts read(ByteReader in) {
        return new ScanFacts(in.bool(), in.bool(), Set.copyOf(in.list(ByteReader::text)));
    }

    ByteWriter write(ByteWriter out) {
        return out.bool(allKept).bool(changing).list(namesFound, ByteWriter::text);
    }
}
