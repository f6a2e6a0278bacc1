package io.lensq.internal.scan;

/** Gives a solve its scans, of the shards or of a file. */
public interface ScanSource {
    /** Costs nothing until the first scan. It ends any scans that were opened before. */
    Scans open(ScanScope scope);
}
