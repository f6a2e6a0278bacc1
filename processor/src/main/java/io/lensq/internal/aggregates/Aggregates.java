package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.passes.BlockPass;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.passes.GradientPass;
import io.lensq.internal.passes.SubspacePass;
import io.lensq.internal.scan.Aggregate;

/** The table of aggregates. */
public final class Aggregates {
    private Aggregates() {}

    /** Throws {@link IllegalArgumentException} for an aggregate of a later release. */
    public static Aggregate<?> read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case WorkingSums.TAG -> WorkingSums.read(in);
            case InterceptFit.TAG -> InterceptFit.read(in);
            case RowScores.TAG -> RowScores.read(in);
            case ClusterScores.TAG -> ClusterScores.read(in);
            case LevelSums.TAG -> LevelSums.read(in);
            case NewestRow.TAG -> NewestRow.read(in);
            case WorstRows.TAG -> WorstRows.read(in);
            case ColumnSurvey.TAG -> ColumnSurvey.read(in);
            case BlockPass.TAG -> BlockPass.read(in);
            case GradientPass.TAG -> GradientPass.read(in);
            case SubspacePass.TAG -> SubspacePass.read(in);
            default -> throw new IllegalArgumentException("There is no aggregate with the tag " + tag + ".");
        };
    }
}
