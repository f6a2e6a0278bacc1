package io.lensq.internal.scan;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.view.RowView;

/**
 * What all the scans of one solve share.
 *
 * @param newest the time from which a row's age is counted
 * @param afresh whether to decode every row again, so that their order does not depend on the past
 * @param maxColumns the most stored columns to number, tags among them
 */
public record ScanScope(RowView view, long newest, boolean afresh, int maxColumns) {
    static ScanScope read(ByteReader in) {
        return new ScanScope(RowView.read(in), in.count(), in.bool(), in.size());
    }

    void write(ByteWriter out) {
        view.write(out).count(newest).bool(afresh).count(maxColumns);
    }
}
