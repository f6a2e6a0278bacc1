package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.lensq.features.formula.syntax.FormulaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    private final Table table = new Table()
            .with("y", "1 2 3 4")
            .with("x", "2 3 5 NA")
            .with("z", "1 2 4 8")
            .with("a", "north south north east")
            .with("trip.km", "1 2 3 5")
            .with("floor area", "1 2 3 5")
            .with("ok", "true false true true")
            .with("at", "2024-03-10T06:59:00Z 2024-03-10T07:00:00Z 2024-01-01T03:30:00Z NA");

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            y ~ x + tirp.km          ; 9  ; Did you mean trip.km?
            y ~ km                   ; 5  ; Did you mean trip.km?
            y ~ floor_area           ; 5  ; Did you mean `floor area`?
            y ~ floor area           ; 11 ; backticks
            y ~ . - nothing          ; 9  ; The fields are y, x
            y ~ lg(x)                ; 5  ; Did you mean log?
            y ~ system("ls")         ; 5  ; no function "system"
            y ~ relevel(a, "south")  ; 5  ; C(x, ref =
            y ~ log(x                ; 8  ; parenthesis is never closed
            y ~ x)                   ; 6  ; No parenthesis is open
            y ~ x +                  ; 8  ; ends too early
            y ~ . + log(a)           ; 13 ; "a" is text
            y ~ I(a > 3)             ; 7  ; text in quotes
            y ~ I(x == NA)           ; 12 ; is.na
            y ~ I(1 < x < 3)         ; 13 ; chained
            y ~ hour(a)              ; 10 ; not a field of times
            y ~ C(a, ref = "sotuh")  ; 5  ; Did you mean south?
            y ~ C(a, ref = south)    ; 16 ; no field "south"
            y ~ ns(x, knot = 3)      ; 11 ; Did you mean knots?
            y ~ ns(x, knots = 9)     ; 5  ; between 2.0 and 5.0
            y ~ poly(x, 3)           ; 5  ; Lower the degree
            y ~ poly(x, z)           ; 13 ; fixed value
            y ~ cut(x, 3)            ; 12 ; List them
            y ~ log(poly(x, 2))      ; 9  ; makes a term
            y ~ 2 * x                ; 5  ; inside I()
            y ~ x + (1 | a)          ; 12 ; Put effects last
            y ~ x | a:ok             ; 9  ; a^b
            y ~ x | a | z ~ ok       ; 15 ; instruments
            y ~ x:offset(z)          ; 7  ; interaction
            y ~ y + x                ; 5  ; is the target too
            y ~ d$x                  ; 6  ; by itself
            y ~ 0                    ; 5  ; no term is left
            y = x                    ; 3  ; ~ after the target
            """)
    void aMistakeIsRefusedWithItsPlaceAndARemedy(String formula, int place, String remedy) {
        assertThatThrownBy(() -> table.design(formula))
                .isInstanceOf(FormulaException.class)
                .hasMessageStartingWith("--formula, character " + place + ": ")
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a = "north"      ; Write ==
            x > 1 and z > 1  ; Write &
            x + 1            ; not true or false
            at > "yesterday" ; not a time
            at > 2024-01-31  ; date in quotes
            """)
    void soIsOneInAFilter(String condition, String remedy) {
        assertThatThrownBy(() -> table.passes(condition))
                .hasMessageStartingWith("--where, character ")
                .hasMessageContaining(remedy);
    }

    @Test
    void eachLimitIsNamed() {
        String many = IntStream.range(0, 30).mapToObj(i -> "x" + i).collect(Collectors.joining("+", "(", ")"));
        assertThatThrownBy(() -> Formula.parse("y ~ x" + " ".repeat(50_000))).hasMessageContaining("limit is 50000");
        assertThatThrownBy(() -> Formula.parse("y ~ " + "(".repeat(5000) + "x"))
                .hasMessageContaining("more than 50 deep");
        assertThatThrownBy(() -> Formula.parse("y ~ I(x" + "+x".repeat(20_000) + ")"))
                .hasMessageContaining("200 operations deep");
        assertThatThrownBy(() -> Formula.parse("y ~ " + many + "^30")).hasMessageContaining("more than 5000 terms");
        assertThatThrownBy(() -> table.design("y ~ ns(z, 100):ns(x, 100):ns(trip.km, 100)"))
                .hasMessageContaining("100000 columns");
        assertThat(Formula.parse("y ~ x" + "+x".repeat(20_000)).termLabels()).containsExactly("x");
    }

    @Test
    void aPowerOfOneTermGetsANote() {
        assertThat(table.learner(table.parse("y ~ x^2")).notes())
                .singleElement()
                .asString()
                .contains("I(x^2)");
    }

    @Test
    void theDotIsSpelledOutSoThatItsTextParsesAgain() {
        Formula formula = Formula.parse("log(y) ~ .^2 - x | a").withDot(List.of("y", "x", "a", "floor area", "pi"));
        assertThat(formula.text()).isEqualTo("log(y) ~ (x + `floor area` + `pi`)^2 - x | a");
        assertThat(Formula.parse(formula.text()).termLabels())
                .isEqualTo(formula.termLabels())
                .hasSize(5);
    }

    /** Changes a few tokens of a good formula at a time, so that many results get past the parser. */
    @Test
    void anyTextGivesRowsOrARefusal() {
        List<String> good = List.of(
                "log( y ) ~ x * C( a , ref = 'north' ) + offset( z ) | ok ^ hour( at )",
                "y ~ ( . - at ) ^ 2 + cut( x , c( 0 , 4 , Inf ) , right = F )",
                "y ~ ns( z , knots = c( 2 , 3 ) ) : ok + poly( z , 2 ) / a - 1",
                "I( y > 1 & ! ok ) ~ ifelse( a %in% c( 'east' , NA ) , a , 'b' ) + I( at < '2024-02-01' )");
        List<String> tokens = new ArrayList<>(List.of(String.join(" ", good).split(" ")));
        tokens.addAll(List.of(
                "", "", "`", "\"", "\\", "1e999", "``", "pi", "TRUE", "%%", "==", "pmin(", "is.na(", "\u0007",
                "\ud83d"));
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < Integer.getInteger("formulas", 5000); i++) {
            String[] parts = good.get(random.nextInt(good.size())).split(" ");
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                int place = random.nextInt(parts.length);
                parts[place] =
                        (random.nextInt(4) == 0 ? parts[place] + " " : "") + tokens.get(random.nextInt(tokens.size()));
            }
            String text = String.join(" ", parts);
            Throwable refusal = catchThrowable(() -> table.matrix(text));
            if (refusal == null) {
                accepted++;
            } else {
                assertThat(refusal)
                        .as(text)
                        .isInstanceOf(FormulaException.class)
                        .hasMessageMatching("--formula, character \\d+: \\P{Cc}+[.?]");
            }
        }
        assertThat(accepted).isGreaterThan(50);
    }
}
