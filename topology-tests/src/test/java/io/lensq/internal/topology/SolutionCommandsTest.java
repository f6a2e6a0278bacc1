package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.Outlier;
import io.lensq.avro.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The commands that read a solution, under the options that change its meaning. The expected values are R's. */
class SolutionCommandsTest extends DriverTest {
    private static final double[] X = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    private static final double[] Y = {2, 5, 3, 8, 6, 9, 7, 13, 9, 12, 20, 15};

    @Test
    void aContrastHasTheSolutionsKindOfErrors() {
        experiment("'cluster':'user'");

        Reply lift = lensq.ok("m", "contrast", "'values':{'arm=b':1,'arm=a':-1},'level':0.9");
        Reply page = lensq.ok("m", "coefficients", "");

        assertThat(lift.getEstimate()).isCloseTo(1.25, within(1e-9));
        assertThat(lift.getStandardError()).isCloseTo(2.638108233, within(1e-9));
        assertThat(lift.getInterval().get(1)).isCloseTo(7.4584274526, within(1e-8));
        assertThat(page.getStatistics().getErrors()).isEqualTo("clustered");
        assertThat(page.getStatistics().getCriticalValue()).isCloseTo(3.18244630528, within(1e-8));
    }

    @Test
    void aContrastThatTheDataCannotTellIsRefused() {
        experiment("'ridge':0");

        assertThat(contrastError("'arm=b':1")).contains("cannot tell");
        assertThat(contrastError("'x':1,'typo':-1")).contains("typo");
        assertThat(contrastError("'x':0")).contains("needs \"values\"");
        lensq.ok("m", "solve", "'options':{'absorb':'user'}");
        assertThat(contrastError("'user=0':1,'user=1':-1")).contains("absorbed effect");
        lensq.ok("m", "solve", "'options':{'ridge':1}");
        assertThat(contrastError("'x':1")).contains("no standard error");
    }

    @Test
    void aSequentialContrastOfFewClustersHasNoIntervalYet() {
        experiment("'cluster':'user','sequential':1000000");

        Reply slope = lensq.ok("m", "contrast", "'values':{'x':1}");

        assertThat(slope.getInterval()).isNull();
        assertThat(slope.getWarnings()).singleElement().asString().contains("unbounded");
    }

    @Test
    void outliersAreRankedByWeightedResidualAndSeeCorrections() {
        experiment("'absorb':'user'");
        lensq.update("m", "'row':0,'weight':900");

        List<Outlier> worst = outliers(2);

        assertThat(worst).map(Outlier::getRow).containsExactly("0", "10");
        assertThat((Double) worst.get(0).getResidual()).isCloseTo(30 * -0.166666666667, within(1e-7));
        assertThat((Double) worst.get(1).getPrediction()).isCloseTo(15.0833333333, within(1e-7));
        assertThat(worst.get(1).getTarget()).isEqualTo(20.0);
        lensq.update("m", "'row':0,'op':'delete'");
        assertThat(outliers(100)).hasSize(11).first().isEqualTo(worst.get(1));
        assertThat(lensq.ask("m", "outliers", "'count':0").getError()).contains("from 1 to 10000");
    }

    @Test
    void underAFamilyPredictionsAreMeansAndResidualsAreOfDeviance() {
        experiment("'family':'poisson'");

        Reply mean = lensq.ok("m", "predict", "'values':{'x':3,'arm=b':1,'user=9':1}");

        assertThat((Double) mean.getPrediction()).isCloseTo(5.14574775947, within(1e-6));
        assertThat(mean.getWarnings()).as("a tag is no feature").isNull();
        assertThat((Double) outliers(1).get(0).getResidual()).isCloseTo(1.41260571855, within(1e-6));
        assertThat(lensq.ok("m", "predictor", "").getFamily()).isEqualTo("poisson");
        assertThat(lensq.ask("m", "predict", "'values':{'x':3,'arm=b':1},'level':0.9")
                        .getError())
                .contains("no prediction interval");
        lensq.update("m", "'row':5,'target':-1");
        Reply spoilt = lensq.ok("m", "outliers", "'count':1");
        assertThat(spoilt.getOutliers().get(0).getRow()).isEqualTo("5");
        assertThat(spoilt.getWarnings()).singleElement().asString().contains("does not allow");
    }

    @Test
    void aPredictionAddsTheEffectsAndNamesALevelThatWasNeverSeen() {
        experiment("'absorb':'user'");

        Reply known = lensq.ok("m", "predict", "'values':{'x':11,'arm=a':1,'user':3}");
        Reply unseen = lensq.ok("m", "predict", "'values':{'x':11,'arm=a':1,'user=9':1}");
        Reply page = lensq.ok("m", "coefficients", "");

        assertThat((Double) known.getPrediction()).isCloseTo(15.0833333333, within(1e-7));
        assertThat(known.getWarnings()).isNull();
        assertThat((Double) unseen.getPrediction()).isCloseTo(12.5833333333, within(1e-7));
        assertThat(unseen.getWarnings()).singleElement().asString().contains("user=9", "average effect");
        assertThat(page.getAbsorb()).containsExactly("user");
        assertThat(page.getValues()).containsKey("user=3");
        assertThat(page.getStandardErrors()).containsOnlyKeys("x", "arm=a", "arm=b");
    }

    @Test
    void aRowThatBreaksADependenceGetsAWarningAndNoInterval() {
        for (int i = 0; i < X.length; i++) {
            lensq.update("m", "'row':%d,'values':{'m':%s,'cm':%s},'target':%s".formatted(i, X[i], 100 * X[i], Y[i]));
        }
        lensq.solve("m");

        assertThat(lensq.ok("m", "predict", "'values':{'m':2,'cm':200},'level':0.9")
                        .getWarnings())
                .isNull();
        assertThat(lensq.ok("m", "predict", "'values':{'m':2,'cm':7}").getWarnings())
                .singleElement()
                .asString()
                .contains("breaks that dependence");
        assertThat(lensq.ask("m", "predict", "'values':{'m':2,'cm':7},'level':0.9")
                        .getError())
                .contains("breaks that dependence");
        assertThat(lensq.ok("m", "predict", "'values':{'m':2,'cm':200,'kg':1}").getWarnings())
                .singleElement()
                .asString()
                .contains("no weight for \"kg\"");
        assertThat(lensq.ok("m", "coefficients", "").getStatistics().getNotEstimable())
                .containsExactlyInAnyOrder("m", "cm");
    }

    @Test
    void aModelWithRowsKeepsItsFormula() {
        lensq.ok("m", "configure", "'options':{'formula':'y ~ z','reading':'{}'}");
        lensq.ok("m", "configure", "'options':{'formula':'y ~ x'}");
        lensq.update("m", "'row':0,'values':{'x':1},'target':1");
        lensq.runMaintenance();

        lensq.ok("m", "configure", "'options':{'formula':'y~x','reading':'{ }'}");
        lensq.ok("m", "configure", "'options':{'reading':'{ }'}");
        assertThat(lensq.ask("m", "configure", "'options':{'formula':'y ~ x + z'}")
                        .getError())
                .contains("drop the model first");
        assertThat(lensq.ask("m", "configure", "'options':{'reading':'{}'}").getError())
                .contains("drop the model first");
        assertThat(lensq.ask("m", "configure", "'options':{'formula':'y ~ (('}").getError())
                .contains("formula");
        assertThat(lensq.ask("m", "configure", "'options':{'formula':'y ~ .'}").getError())
                .contains("formula");
        lensq.ok("m", "configure", "'options':{'formula':null,'reading':'{}'}");
    }

    /** Four users with three rows each, and arms that take turns. */
    private void experiment(String options) {
        lensq.ok("m", "configure", "'options':{'intercept':true,'tags':'user','solveEvery':'never'," + options + "}");
        for (int i = 0; i < X.length; i++) {
            lensq.update(
                    "m",
                    "'row':%d,'values':{'x':%s,'arm=%s':1,'user=%d':1},'target':%s"
                            .formatted(i, X[i], i % 2 == 0 ? "a" : "b", i / 3, Y[i]));
        }
        lensq.solve("m");
    }

    private String contrastError(String values) {
        return lensq.ask("m", "contrast", "'values':{" + values + "}").getError();
    }

    private List<Outlier> outliers(int count) {
        return lensq.ok("m", "outliers", "'count':" + count).getOutliers();
    }
}
