package io.lensq.internal.topology.coordinator;

import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.store.Blob;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.view.RowView;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A model's latest solution.
 *
 * <pre>
 * S name          version, intercept, a flag for the pin that follows, the root of the weights; and, unless 1.0.0 wrote
 *                 it, why there is no covariance (empty if there is), and a flag for the warm start that follows;
 *                 and, unless 1.1.0 wrote it, the model that was fitted
 * S name w page   a page of the weights
 * S name i piece  the implicit solution, if there is a pin
 * S name c piece  the covariance, if there is one
 * </pre>
 *
 * @param weights what predictions use: x itself, or the predictor if x is implicit. As a tree, it answers a query or a
 *     draw in logarithmic time however long it is.
 * @param pin names the rows that define x, if it is implicit
 */
record StoredSolution(
        long version,
        Scalar intercept,
        OptionalLong pin,
        EntryTree weights,
        Blob implicitBytes,
        Blob inferenceBytes,
        String whyNoInference,
        Optional<WarmStart> warmStart,
        FittedModel fitted) {
    /** Version 2 has the same layout. It marks a solution that release 1.1.0 would predict wrongly from. */
    static final Format FORMAT = new Format("solution", 2);

    private static final Key SOLUTIONS = Key.of('S');

    static Optional<StoredSolution> find(ByteStore store, String model) {
        Key key = SOLUTIONS.name(model);
        return Optional.ofNullable(store.get(key.bytes()))
                .map(FORMAT::reader)
                .map(in -> new StoredSolution(
                        in.count(),
                        in.scalar(),
                        in.bool() ? OptionalLong.of(in.i64()) : OptionalLong.empty(),
                        EntryTree.open(store, key.tag('w'), in),
                        new Blob(store, key.tag('i')),
                        new Blob(store, key.tag('c')),
                        in.hasMore() ? in.text() : "an earlier release made this solution. Solve again.",
                        in.hasMore() && in.bool() ? Optional.of(WarmStart.read(in)) : Optional.empty(),
                        in.hasMore() ? FittedModel.read(in) : FittedModel.PLAIN));
    }

    /** Whether a later release has stored the model's solution in a format of its own. */
    static boolean isUnreadable(ByteStore store, String model) {
        byte[] record = store.get(SOLUTIONS.name(model).bytes());
        return record != null && !FORMAT.canRead(record);
    }

    static StoredSolution replace(
            ByteStore store, String model, long version, Result result, Options options, long pin) {
        delete(store, model);
        Key key = SOLUTIONS.name(model);
        // Release 1.0.0 leaves this behind when it deletes a solution.
        new Blob(store, key.tag('c')).delete();
        SolveOptions solved = SolveOptions.of(options);
        boolean plain = solved.family() == Family.GAUSSIAN
                && solved.errors() == ErrorKind.CLASSICAL
                && solved.view().absorb().isEmpty();
        ByteWriter out = FORMAT.writer(plain ? 1 : 2).count(version).scalar(result.intercept());
        if (result.coefficients() instanceof Implicit implicit) {
            new Blob(store, key.tag('i')).put(implicit.toBytes());
            EntryTree.create(
                    store, key.tag('w'), implicit.predictor(), out.bool(true).i64(pin));
        } else {
            EntryTree.create(store, key.tag('w'), ((Explicit) result.coefficients()).withEffects(), out.bool(false));
        }
        Inference inference = result.statistics().inference();
        if (inference != null) {
            new Blob(store, key.tag('c')).put(inference.toBytes());
        }
        Optional<WarmStart> warmStart = result.provenance().warmStart();
        out.text(result.statistics().whyNoInference()).bool(warmStart.isPresent());
        warmStart.ifPresent(start -> start.write(out));
        FittedModel.of(options, result).write(out);
        store.put(key.bytes(), out.toArray());
        return find(store, model).orElseThrow();
    }

    static void delete(ByteStore store, String model) {
        find(store, model).ifPresent(old -> {
            old.weights.clear();
            old.implicitBytes.delete();
            old.inferenceBytes.delete();
            store.delete(SOLUTIONS.name(model).bytes());
        });
    }

    Optional<Inference> inference() {
        return whyNoInference.isEmpty() ? Optional.of(Inference.fromBytes(inferenceBytes.get())) : Optional.empty();
    }

    /** Empty unless passes gave it, for the same family and view as these options have. */
    Optional<LastSolution> asStart(Options options) {
        return warmStart
                .filter(start -> fitted.family() == options.get(Option.FAMILY)
                        && fitted.view().equals(RowView.of(options)))
                .map(start -> new LastSolution(fitted.family(), weights.readAll(), intercept.re(), start));
    }

    Implicit implicit() {
        return Implicit.fromBytes(implicitBytes.get());
    }
}
