package io.lensq.internal.aggregates;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import java.util.Arrays;
import java.util.List;

/** Computes a {@link LinearPredictor} for the rows of one scan. */
final class FittedValues {
    private final LinearPredictor predictor;
    private final List<Label> features;
    private double[] byFeature = new double[0];
    private int known;

    FittedValues(LinearPredictor predictor, ViewedColumns columns) {
        this.predictor = predictor;
        this.features = columns.features();
    }

    static LinearPredictor read(ByteReader in) {
        return new LinearPredictor(in.f64(), in.vector());
    }

    static ByteWriter write(ByteWriter out, LinearPredictor predictor) {
        return out.f64(predictor.intercept()).vector(predictor.x());
    }

    /** With the row's offset. */
    double eta(ViewedRow row) {
        if (known < features.size()) {
            catchUp();
        }
        return predictor.intercept() + row.dot(byFeature) + row.offset();
    }

    private void catchUp() {
        if (features.size() > byFeature.length) {
            byFeature = Arrays.copyOf(byFeature, 2 * features.size());
        }
        for (; known < features.size(); known++) {
            byFeature[known] = predictor.x().get(features.get(known)).re();
        }
    }
}
