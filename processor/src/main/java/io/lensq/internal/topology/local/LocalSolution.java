package io.lensq.internal.topology.local;

import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.coordinator.Descriptor;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.tree.EntryTree;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * What a {@link LocalModel} was solved to. It is good until that is closed.
 *
 * @param rows present wherever x may be implicit
 */
public record LocalSolution(String model, Options options, long seed, Result result, Optional<PinnedRows> rows) {
    private static final int VERSION = 1;

    /** As a service would publish it. */
    public Solution descriptor() {
        return Descriptor.of(model, VERSION, options, seed, result, RecordSize.LIST_BYTES);
    }

    /** With every coefficient and standard error, however many. Absorbed effects are still left out. */
    public Solution completeDescriptor() {
        SparseVector[] x = {SparseVector.EMPTY};
        forEachPart(part -> x[0] = x[0].union(part));
        return Descriptor.whole(model, VERSION, options, seed, result, x[0]);
    }

    private void forEachPart(Consumer<SparseVector> action) {
        if (result.coefficients() instanceof Implicit x) {
            for (SparseVector part = x.after(rows.orElseThrow(), null);
                    part.size() > 0;
                    part = x.after(rows.orElseThrow(), part.label(part.size() - 1))) {
                action.accept(part);
            }
        } else {
            action.accept(((Explicit) result.coefficients()).x());
        }
    }

    /** Fresh draws, as the command {@code sample} gives. */
    public SampleBatch sample(int count) {
        long fresh = ThreadLocalRandom.current().nextLong();
        Samples samples = result.coefficients() instanceof Implicit x
                ? x.sample(rows.orElseThrow(), count, fresh)
                : new Samples(explicitTree().draw(count, fresh), List.of());
        return OutputFields.batch(model, VERSION, samples, RecordSize.LIST_BYTES);
    }

    private EntryTree explicitTree() {
        return EntryTree.create(
                new TemporaryStore(Long.MAX_VALUE),
                Key.of('x'),
                ((Explicit) result.coefficients()).x(),
                new ByteWriter());
    }
}
