package io.lensq.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummaryTest {
    @Test
    void onlyAModelWithARankKeepsItsSpectrum() {
        Solution solution = ObservedModelsTest.solution("m", 1, Map.of());
        assertThat(Summary.of(solution, null, Summary.Detail.FULL).spectrum()).isEmpty();

        solution.setRankLimit(2000);
        assertThat(Summary.of(solution, null, Summary.Detail.FULL).spectrum()).hasSize(Summary.SINGULAR_VALUES);
    }

    @Test
    void aLongHistoryReachesBackToTheFirstSolutionWithNoWideGap() {
        Summary summary = null;
        for (int version = 1; version <= 3000; version++) {
            summary = Summary.of(
                    ObservedModelsTest.solution("m", version, Map.of("x", 1.0 * version)),
                    summary,
                    Summary.Detail.FULL);
        }

        double[] values = summary.history().stream()
                .mapToDouble(point -> point.estimate("x").orElseThrow().value())
                .toArray();
        assertThat(values).hasSize(Summary.Detail.FULL.history).startsWith(1).endsWith(3000);
        assertThat(IntStream.range(1, values.length)
                        .mapToDouble(i -> values[i] - values[i - 1])
                        .max()
                        .orElseThrow())
                .isLessThan(3 * 3000.0 / values.length);
    }
}
