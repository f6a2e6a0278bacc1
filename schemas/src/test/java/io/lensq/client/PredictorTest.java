package io.lensq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Complex;
import io.lensq.avro.Solution;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PredictorTest {
    private final Solution solution = new Solution();

    @BeforeEach
    void describe() {
        solution.setModel("m");
        solution.setVersion(4);
        solution.setIntercept(10.0);
        solution.setCoefficients(Map.of("age", 2.0, "1", -3.0));
        solution.setComplete(true);
        solution.setWarnings(List.of());
    }

    @Test
    void aPredictionIsTheInterceptPlusTheWeightedFeatures() {
        Predictor predictor = Predictor.of(solution);
        assertThat(predictor.predict(Map.of("age", 1.5, "unseen", 99))).isEqualTo(13);
        assertThat(predictor.predict(new double[] {5, 2})).isEqualTo(4);
        assertThat(predictor.version()).isEqualTo(4);
    }

    @Test
    void thePredictorFieldGoesBeforeTheCoefficients() {
        solution.setComplete(false);
        solution.setPredictor(Map.of("age", 7.0));
        assertThat(Predictor.of(solution).predict(Map.of("age", 1, "1", 1))).isEqualTo(17);
    }

    @Test
    void aDescriptorThatWasCutAnswersOnlyWhatItCan() {
        solution.setComplete(false);
        Predictor predictor = Predictor.of(solution);
        assertThat(predictor.isComplete()).isFalse();
        assertThat(predictor.predict(Map.of("age", 1, "bmi", 0))).isEqualTo(12);
        assertThatThrownBy(() -> predictor.predict(Map.of("bmi", 1)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("\"bmi\"", "predict command");
    }

    @Test
    void aPredictorFieldThatWasCutIsKnownByItsWarning() {
        solution.setPredictor(Map.of("age", 7.0));
        solution.setWarnings(List.of("predictor lists only its largest weight"));
        assertThatThrownBy(() -> Predictor.of(solution).predict(Map.of("1", 1)))
                .hasMessageContaining("predict command");
    }

    @Test
    void complexWeightsMultiplyWithoutConjugation() {
        solution.setCoefficients(Map.of("z", new Complex(1.0, 2.0)));
        Predictor predictor = Predictor.of(solution);
        assertThat(predictor.predictComplex(Map.of("z", new Complex(3.0, 4.0)))).isEqualTo(new Complex(5.0, 10.0));
        assertThatThrownBy(() -> predictor.predict(Map.of("z", 1))).hasMessageContaining("predictComplex");
    }
}
