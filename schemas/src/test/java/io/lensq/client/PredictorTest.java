package io.lensq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void theFieldCutGoesBeforeTheWordsOfAWarning() {
        solution.setPredictor(Map.of("age", 7.0));
        solution.setCut(List.of("predictor"));
        assertThat(Predictor.of(solution).isComplete()).isFalse();

        solution.setCut(List.of());
        solution.setWarnings(List.of("predictor lists only zeros, and so is left out."));
        assertThat(Predictor.of(solution).isComplete()).isTrue();
    }

    /** The means are R's plogis and exp. */
    @ParameterizedTest
    @CsvSource({
        "gaussian,-4,2",
        "binomial,-4,0.8807970779778823",
        "poisson,-4,7.38905609893065",
        "binomial,-1000,0",
        "binomial,1000,1"
    })
    void aFamilyGivesTheProbabilityOrTheMean(String family, double age, double mean) {
        solution.setFamily(family);

        assertThat(Predictor.of(solution).predict(Map.of("age", age))).isCloseTo(mean, within(1e-14));
        assertThat(fetch(family, List.of(), solution.getCoefficients()).predict(Map.of("age", age)))
                .isCloseTo(mean, within(1e-14));
    }

    @Test
    void aFamilyOfALaterReleaseIsRefused() {
        solution.setFamily("gamma");

        assertThatThrownBy(() -> Predictor.of(solution)).hasMessageContainingAll("gamma", "upgrade");
    }

    @Test
    void eachAbsorbedFieldAddsOneEffectHoweverItsLevelIsWritten() {
        Predictor predictor = fetch(
                "gaussian",
                List.of("user", "shop"),
                Map.of("age", 2.0, "user=17", 100.0, "user=", 300.0, "shop=0", 0.5, "shop=2.5", 0.25));

        assertThat(predictor.predict(Map.of("age", 1, "user=17", 1, "shop=0", 1)))
                .isEqualTo(112.5);
        assertThat(predictor.predict(Map.of("age", 1, "user", 17, "shop", 0))).isEqualTo(112.5);
        assertThat(predictor.predict(Map.of("user", 17, "user=17", 1, "shop", 2.5)))
                .isEqualTo(110.25);
        assertThat(predictor.predict(Map.of("user=17", 0, "shop", 0))).isEqualTo(310.5);
        assertThat(predictor.predict(Map.of("user", 0, "shop", 0))).isEqualTo(310.5);
        assertThat(predictor.predict(Map.of("user", 18))).isEqualTo(10);
        assertThat(predictor.unseen(Map.of("user", 1L << 60, "shop", 0))).containsExactly("user=1152921504606846976");
        assertThat(predictor.unseen(Map.of("user", 18, "bmi", 1))).containsExactly("bmi", "user=18", "shop=");
    }

    @Test
    void aDescriptorWithoutItsEffectsPredictsNothing() {
        solution.setAbsorb(List.of("user"));
        solution.setComplete(false);

        assertThatThrownBy(() -> Predictor.of(solution).predict(Map.of("age", 1)))
                .hasMessageContainingAll("user=", "fetch");
    }

    private static Predictor fetch(String family, List<String> absorb, Map<String, Object> weights) {
        Reply page = new Reply();
        page.setStatus(Status.OK);
        page.setVersion(4L);
        page.setIntercept(10.0);
        page.setFamily(family);
        page.setAbsorb(absorb);
        page.setValues(weights);
        return Predictor.fetch("m", command -> page);
    }

    @Test
    void complexWeightsMultiplyWithoutConjugation() {
        solution.setCoefficients(Map.of("z", new Complex(1.0, 2.0)));
        Predictor predictor = Predictor.of(solution);
        assertThat(predictor.predictComplex(Map.of("z", new Complex(3.0, 4.0)))).isEqualTo(new Complex(5.0, 10.0));
        assertThatThrownBy(() -> predictor.predict(Map.of("z", 1))).hasMessageContaining("predictComplex");
    }
}
