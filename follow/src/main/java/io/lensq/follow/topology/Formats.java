package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the follower's stored values and internal messages share. */
final class Formats {
    private Formats() {}

    static ByteWriter writeCells(ByteWriter out, List<@Nullable String> cells) {
        return out.list(cells, (each, cell) -> writeOptional(each, cell == null ? null : cell.getBytes(UTF_8)));
    }

    static List<@Nullable String> readCells(ByteReader in) {
        List<@Nullable String> cells = new ArrayList<>();
        for (int left = in.size(); left > 0; left--) {
            byte[] cell = readOptional(in);
            cells.add(cell == null ? null : new String(cell, UTF_8));
        }
        return cells;
    }

    static ByteWriter writeOptional(ByteWriter out, byte @Nullable [] bytes) {
        return bytes == null ? out.bool(false) : out.bool(true).bytes(bytes);
    }

    static byte @Nullable [] readOptional(ByteReader in) {
        return in.bool() ? in.bytes() : null;
    }
}
