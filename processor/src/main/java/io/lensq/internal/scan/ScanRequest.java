package io.lensq.internal.scan;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.Optional;
import java.util.function.Function;

/**
 * One scan as a shard is asked for it: a flag and any scope, a flag and any effects, and the aggregate.
 *
 * @param scope present in the first scan of a solve
 * @param effects present if they differ from the last scan's
 */
public record ScanRequest(Optional<ScanScope> scope, Optional<LevelEffects> effects, Aggregate<?> aggregate) {
    /** Throws {@link IllegalArgumentException} for a request of a later release. */
    public static ScanRequest read(byte[] bytes, Function<ByteReader, Aggregate<?>> aggregates) {
        ByteReader in = new ByteReader(bytes);
        return new ScanRequest(
                in.bool() ? Optional.of(ScanScope.read(in)) : Optional.empty(),
                in.bool() ? Optional.of(LevelEffects.read(in)) : Optional.empty(),
                aggregates.apply(in));
    }

    public byte[] toBytes() {
        ByteWriter out = new ByteWriter().bool(scope.isPresent());
        scope.ifPresent(given -> given.write(out));
        out.bool(effects.isPresent());
        effects.ifPresent(given -> given.write(out));
        aggregate.write(out);
        return out.toArray();
    }
}
