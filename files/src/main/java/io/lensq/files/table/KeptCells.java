package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import io.lensq.files.input.SpooledLines;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells that one pass read, kept so that later passes need neither unpack nor split the file. That pays while most
 * cells repeat, as codes, counts and rounded numbers do. Otherwise they are given up, and the file is read again.
 */
final class KeptCells {
    /** Over 80 million cells, and little enough for a temporary directory that lives in memory. */
    private static final long MAX_BYTES = 256 << 20;

    private final BitSet wanted;
    private final int[] columns;
    private @Nullable SpooledLines lines;

    KeptCells(Source source, BitSet wanted) {
        this.wanted = (BitSet) wanted.clone();
        columns = wanted.stream().toArray();
        lines = new SpooledLines(source);
    }

    void add(Line line) {
        if (lines == null) {
            return;
        }
        boolean pays;
        try {
            lines.add(line, columns);
            pays = lines.isCompact() && lines.bytes() <= MAX_BYTES;
        } catch (UncheckedIOException noRoom) {
            pays = false;
        }
        if (!pays) {
            lines.discard();
            lines = null;
        }
    }

    /** Gives the lines again, unless some of these cells were not kept. */
    boolean replay(ReadPurpose pass, BitSet cells, Consumer<Line> sink) {
        if (lines == null || !cells.stream().allMatch(wanted::get)) {
            return false;
        }
        try (Lines again = lines.open(pass, 0, wanted.length())) {
            again.forEach(sink);
        }
        return true;
    }
}
