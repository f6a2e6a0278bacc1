package io.lensq.cli.demo;

import io.lensq.avro.Solution;
import io.lensq.connection.report.Numbers;
import java.util.List;

/** The solution after one minute of the stream, beside the truth. */
record Minute(Building.Minute minute, Solution solution) {
    List<Double> estimate() {
        return Building.FEATURES.stream()
                .map(feature -> Numbers.scalar(solution.getCoefficients().getOrDefault(feature, 0.0))
                        .re())
                .toList();
    }

    /** ‖estimate − truth‖ / ‖truth‖. */
    double error() {
        List<Double> estimate = estimate();
        double gap = 0;
        double length = 0;
        for (int j = 0; j < estimate.size(); j++) {
            gap = Math.hypot(gap, estimate.get(j) - minute.truth().get(j));
            length = Math.hypot(length, minute.truth().get(j));
        }
        return gap / length;
    }
}
