package io.lensq.internal.shard;

/** Hears of each row that one write to a {@link ModelPart} changes, in the same transaction. */
interface RowListener {
    RowListener NONE = new RowListener() {};

    default void before(StoredRow row) {}

    /** Follows {@link #before} for the same row. */
    default void after(StoredRow row) {}

    /** The part has been stored. */
    default void end(ModelPart part) {}

    default RowListener and(RowListener other) {
        RowListener first = this;
        return new RowListener() {
            @Override
            public void before(StoredRow row) {
                first.before(row);
                other.before(row);
            }

            @Override
            public void after(StoredRow row) {
                first.after(row);
                other.after(row);
            }

            @Override
            public void end(ModelPart part) {
                first.end(part);
                other.end(part);
            }
        };
    }
}
