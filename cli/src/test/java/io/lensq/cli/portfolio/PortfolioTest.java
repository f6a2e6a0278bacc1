package io.lensq.cli.portfolio;

import static io.lensq.cli.Run.lensq;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PortfolioTest {
    private static final Returns SOME = returns(false, new double[][] {{1, 1}, {2, 3}, {3, 3}});

    @Test
    void uncorrelatedAssetsAreHeldInProportionToMeanOverVariance(@TempDir Path folder) throws Exception {
        // Returns of 0.1 ± 0.2 and 0.05 ± 0.1, in all four combinations: 2.5 to 5.
        Path prices = Files.writeString(folder.resolve("prices.csv"), """
                date,<b>&A,B
                2025-01-01,100,100
                2025-01-02,130,115
                2025-01-03,169,109.25
                2025-01-04,152.1,125.6375
                2025-01-05,136.89,119.355625
                """);
        Path plot = folder.resolve("curve.svg");

        JsonNode result = lensq("portfolio", prices, "--plot", plot, "--count", 2000, "--json")
                .json();

        assertThat(result.get("weights").get("<b>&A").asDouble()).isCloseTo(1.0 / 3, within(1e-10));
        assertThat(result.at("/weights/B").asDouble()).isCloseTo(2.0 / 3, within(1e-10));
        JsonNode fullyInvested = result.at("/curve/4");
        assertThat(fullyInvested.get("return").asDouble()).isCloseTo(0.2 / 3, within(1e-10));
        assertThat(fullyInvested.get("risk").asDouble()).isCloseTo(Math.sqrt(0.08 / 9 * 4 / 3), within(1e-10));
        // B has 4/5 of the squared weight; 90 is five standard deviations, a false alarm in two million runs.
        assertThat(result.at("/holdings/B").asInt()).isCloseTo(1600, within(90));
        Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("<b>&A");
    }

    @Test
    void aMissingPriceCostsBothDaysThatNeedIt() {
        assertThat(days(returns(false, new double[][] {{1, 1}, {2, NaN}, {4, 2}, {5, 1}})))
                .containsExactly(new double[] {0.25, -0.5});
    }

    @Test
    void theDaysPassedOverAreCounted() {
        Returns gappy = returns(false, new double[][] {{1, 1}, {2, NaN}, {4, 2}, {5, 1}});

        assertThat(gappy.forEachDay(day -> {})).isEqualTo(2);
    }

    @Test
    void pricesThatRunBackwardsGiveTheSameReturns() {
        assertThat(days(returns(true, new double[][] {{5, 1}, {4, 2}}))).containsExactly(new double[] {0.25, -0.5});
    }

    @Test
    void aPriceOfZeroIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> days(returns(false, new double[][] {{1, 1}, {1, 0}})))
                .hasMessageContainingAll("Row 2", "B", "--na=0");
    }

    @Test
    void weightsThatCannotSumToOneAreRefusedRatherThanTurnedOver() {
        assertThatThrownBy(() -> Portfolio.of(SOME, new double[] {1, -3}, false))
                .hasMessageContainingAll("net short", "--gross");
        assertThatThrownBy(() -> Portfolio.of(SOME, new double[] {3, -3}, false))
                .hasMessageContainingAll("cannot sum to 1", "--gross");
        assertThatThrownBy(() -> Portfolio.of(SOME, new double[] {0, 0}, true)).hasMessageContaining("cash");
    }

    @Test
    void grossWeightsKeepTheirSigns() {
        assertThat(Portfolio.of(SOME, new double[] {1, -3}, true).assets())
                .extracting(Portfolio.Asset::weight)
                .containsExactly(0.25, -0.75);
    }

    private static Returns returns(boolean newestFirst, double[][] prices) {
        return new Returns(List.of("A", "B"), List.of(prices)::forEach, newestFirst);
    }

    private static List<double[]> days(Returns returns) {
        List<double[]> days = new ArrayList<>();
        returns.forEachDay(days::add);
        return days;
    }
}
