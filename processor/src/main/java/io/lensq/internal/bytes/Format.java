package io.lensq.internal.bytes;

/**
 * The version of one kind of stored value or internal message, which is its first byte. Each kind counts by itself,
 * and keeps the readers of its old versions beside its codec. A value is written in the oldest version that can hold
 * it, so an earlier release can read it for as long as no newer feature is used.
 *
 * @param kind names it in an error
 * @param newest the highest version that this release reads
 */
public record Format(String kind, int newest) {

    /** A writer that has written the newest version. */
    public ByteWriter writer() {
        return writer(newest);
    }

    public ByteWriter writer(int version) {
        return new ByteWriter().u8(version);
    }

    public static int versionOf(byte[] value) {
        return value[0] & 0xFF;
    }

    public boolean canRead(byte[] value) {
        return versionOf(value) <= newest;
    }

    /** A reader that has checked the version and stands behind it. */
    public ByteReader reader(byte[] value) {
        if (!canRead(value)) {
            throw new IllegalStateException("A stored " + kind + " has format " + versionOf(value)
                    + ", and this lensq reads up to " + newest + ". Run the release that wrote it, or a later one.");
        }
        ByteReader reader = new ByteReader(value);
        reader.u8();
        return reader;
    }
}
