package io.lensq.internal.topology.coordinator;

import io.lensq.common.DefinitionDigest;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.view.RowView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stored solution is a solution of, which the model's options may no longer say.
 *
 * @param definition the digest of the definition of features, if the model had one
 * @param lasso whether a column without a coefficient may have been set to 0, and not be unknown
 */
public record FittedModel(
        Family family, RowView view, @Nullable String definition, boolean lasso, List<Label> notEstimable) {
    static final FittedModel PLAIN = new FittedModel(Family.GAUSSIAN, RowView.PLAIN, null, false, List.of());

    static FittedModel of(Options options, Result result) {
        return new FittedModel(
                options.get(Option.FAMILY),
                RowView.of(options),
                DefinitionDigest.of(options.find(Option.READING).orElse("")),
                options.find(Option.LASSO).isPresent(),
                result.statistics().find(Statistic.NOT_ESTIMABLE).map(List::of).orElse(List.of()));
    }

    static FittedModel read(ByteReader in) {
        return new FittedModel(
                Family.valueOf(in.text()),
                RowView.read(in),
                in.bool() ? in.text() : null,
                in.bool(),
                List.of(in.labels()));
    }

    void write(ByteWriter out) {
        view.write(out.text(family.name())).bool(definition != null);
        (definition == null ? out : out.text(definition))
                .bool(lasso)
                .labels(notEstimable.size(), notEstimable.toArray(Label[]::new));
    }
}
