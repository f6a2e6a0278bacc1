package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns are those of R's model.matrix. */
class DesignTest {
    private final Table table = new Table()
            .with("y", "1 2 3 4 5 6")
            .with("x", "2 3 5 7 11 13")
            .with("n", "10 9 10 9 100 100")
            .with("a", "p q r p q r")
            .with("b", "u u u v v v")
            .with("ok", "true false true true false true");

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y ~ a * x            ; a=q a=r x a=q:x a=r:x
            y ~ a:x + x          ; x a=q:x a=r:x
            y ~ a + a:x          ; a=q a=r a=p:x a=q:x a=r:x
            y ~ a / x            ; a=q a=r a=p:x a=q:x a=r:x
            y ~ a + b %in% a     ; a=q a=r a=p:b=v a=q:b=v a=r:b=v
            y ~ a:b              ; a=p:b=u a=q:b=u a=r:b=u a=p:b=v a=q:b=v a=r:b=v
            y ~ 0 + x + a * b    ; x a=p a=q a=r b=v a=q:b=v a=r:b=v
            y ~ x + a:x - 1      ; x x:a=p x:a=q x:a=r
            y ~ (x + b + n)^2 - b:n ; x b=v n x:b=v x:n
            y ~ C(n) + ok        ; n=10 n=100 ok
            y ~ C(ok) + factor(a, ref = "q") ; ok=true a=p a=r
            y ~ a + C(a, ref = "r") ; a=p a=q
            y ~ . - a + C(a, ref = "r") - n ; x b=v ok a=p a=q
            y ~ b * poly(x, 2)   ; b=v poly(x,2)1 poly(x,2)2 b=v:poly(x,2)1 b=v:poly(x,2)2
            y ~ cut(x, c(0, 3, 10, Inf)) ; cut(x,c(0,3,10,Inf))=(3,10] cut(x,c(0,3,10,Inf))=(10,Inf]
            y ~ offset(log( n )) + I(x ^ 2) ; I(x^2) offset(log(n))
            y ~ x - 1 | b + b^ok ; x b=u b=v b^ok=u^false b^ok=u^true b^ok=v^false b^ok=v^true
            y ~ b | b            ; b=u b=v
            """)
    void termsAreOrderedAndCodedAsInR(String formula, String labels) {
        assertThat(table.labels(formula)).containsExactly(labels.split(" "));
    }

    @Test
    void anInteractionIsTheProductOfItsVariables() {
        assertThat(table.matrix("y ~ x * n * b").get("x:n:b=v")).containsExactly(0, 0, 0, 63, 1100, 1300);
    }

    @Test
    void allOffsetsAreOneColumn() {
        assertThat(table.matrix("y ~ offset(x) + offset(n)").get("offset(x)+offset(n)"))
                .containsExactly(12, 12, 15, 16, 111, 113);
    }

    @Test
    void theReferenceLevelIsTheFirstAmongTheRowsThatTakePart() {
        Table gaps = new Table().with("y", "NA 1 2 3").with("x", "1 0 2 3").with("a", "a b c d");
        assertThat(gaps.design("y ~ log(x) + a").referenceLabels()).containsExactly("a=c");
    }

    @Test
    void aFieldThatIsTakenFromTheDotIsNeededToFitButNotToPredict() {
        Table gaps = new Table().with("y", "1 2 3").with("x", "4 5 6").with("z", "1 NA 3");
        assertThat(gaps.matrix("y ~ . - z").get("x")).containsExactly(4, 6);
        assertThat(gaps.rows(gaps.design("y ~ . - z"))).element(1).isEqualTo(Map.of("x", 5.0));
        assertThat(gaps.parse("y ~ . - z").predictorFields()).containsExactly("x");
    }

    @Test
    void textIsOrderedByCodePointEvenIfSomeOfItSpellsNumbers() {
        Table mixed = new Table().with("y", "1 2 3").with("a", "9 10 x").with("b", "😀 ￮ 😀");
        assertThat(mixed.design("y ~ a + b").referenceLabels()).containsExactly("a=10", "b=￮");
    }

    @Test
    void aNewLevelGetsItsColumnsInInteractionsToo() {
        Table later = new Table().with("y", "1").with("x", "4").with("a", "early");
        assertThat(later.rows(table.design("y ~ x * a")))
                .containsExactly(Map.of("x", 4.0, "a=early", 1.0, "x:a=early", 4.0));
    }

    @Test
    void aGapIsOneMissingEntryUnderTheNameOfItsTerm() {
        Table later = new Table().with("y", "1 1").with("x", "0 1").with("a", "p NA");
        assertThat(later.rows(table.design("y ~ log(x) * a")))
                .containsExactly(
                        Map.of("log(x)", Double.NaN, "log(x):a", Double.NaN),
                        Map.of("log(x)", 0.0, "a", Double.NaN, "log(x):a", Double.NaN));
    }

    @Test
    void pairsOfLevelsStayApartWhateverTheyHold() {
        Table odd = new Table().with("y", "1 2").with("a", "p^q p").with("b", "r q^r");
        assertThat(odd.labels("y ~ 1 | a^b")).hasSize(2);
    }

    @Test
    void aLevelThatWouldPassForAnInteractionIsRefused() {
        Table later = new Table().with("y", "1").with("x", "4").with("a", "q:x");
        assertThatThrownBy(() -> later.rows(table.design("y ~ a * x")))
                .hasMessageContaining("\"a=q:x\" would look like one of another term");
    }

    @Test
    void whatWasLearntGivesTheSameRowsFromItsJson() throws Exception {
        Formula formula = table.parse("y ~ a * poly(x, 2) + ns(n, 2)");
        Learnt learnt = table.learner(formula).finish();
        ObjectMapper json = new ObjectMapper();
        Learnt stored = json.readValue(json.writeValueAsString(learnt), Learnt.class);
        assertThat(json.writeValueAsString(stored))
                .startsWith(
                        "{\"references\":{\"a\":\"p\"},\"curves\":{\"ns(n,2)\":[9.0,10.0,100.0],\"poly(x,2)\":[6.8");
        assertThat(table.rows(new FormulaDesign(formula, table.kinds(), ZoneOffset.UTC, stored)))
                .isEqualTo(table.rows(table.design(formula.text())));
    }

    @Test
    void tooManyColumnsAreRefusedForAFileButStillGivenOnAStream() {
        List<String> cells =
                IntStream.range(0, 1001).mapToObj(Integer::toString).toList();
        Table wide = new Table().with("y", cells).with("x", cells).with("a", cells);
        FormulaDesign design = wide.design("y ~ C(a):ns(x, 100)");
        assertThat(wide.rows(design).get(1000)).containsKey("a=1000:ns(x,100)100");
        assertThatThrownBy(design::requireListable).hasMessageContaining("more than 100000 columns");
    }
}
