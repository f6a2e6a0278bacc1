package io.lensq.follow.topology;

import static io.lensq.follow.topology.Driver.change;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.follow.topology.Driver.Event;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What enters the running error, and by which measure. */
class ScoringTest {
    @Test
    void aRowThatWasLearntIsNotJudgedAgain() {
        List<Event> snapshot = List.of(change("r", 1, "'x':1,'y':1"), change("r", 2, "'x':2,'y':2"));
        try (Driver driver = new Driver("target=y", snapshot)) {
            driver.solved(1, null, 0, Map.of("x", 1.0));
            driver.send(change("c", 3, "'x':3,'y':7"));
            snapshot.forEach(driver::send);
            driver.send(null, "{'op':'t','source':{'connector':'postgresql'}}");
            snapshot.forEach(driver::send);

            assertThat(driver.rows()).containsOnlyKeys("1", "2");
            assertThat(driver.status().error()).isEqualTo(4);
        }
    }

    @Test
    void aConversionGetsAProbabilityAndTheLogLossAndOneOutOfRangeIsADeadLetter() {
        try (Driver driver = new Driver("target=y family=binomial", List.of(new Event("k", "{'x':1.5,'y':1}")))) {
            driver.predictions();
            driver.solved(1, "binomial", 0, Map.of("x", Math.log(3)));
            driver.send("a", "{'x':0,'y':1}");
            driver.send("b", "{'x':1,'y':0}");
            driver.send("c", "{'x':1,'y':2}");

            assertThat(driver.predictions()).hasSize(2).first().asString().contains("prediction:0.5,");
            // The outcomes had the probabilities 1/2 and 1/4.
            assertThat(driver.status().error()).isCloseTo(Math.log(8) / 2, within(1e-12));
            assertThat(driver.status().errorName()).isEqualTo("log loss");
            assertThat(driver.deadLetters()).singleElement().asString().contains("binomial");
        }
    }

    @Test
    void aCountGetsTheDeviance() {
        try (Driver driver = new Driver("target=y family=poisson", List.of(new Event("k", "{'x':1.5,'y':1}")))) {
            driver.solved(1, "poisson", Math.log(2), Map.of());
            driver.send("a", "{'x':1,'y':0}");
            driver.send("b", "{'x':1,'y':5}");

            // In R: mean(poisson()$dev.resids(c(0, 5), c(2, 2), 1))
            assertThat(driver.status().error()).isCloseTo(3.581453659370775, within(1e-12));
        }
    }
}
