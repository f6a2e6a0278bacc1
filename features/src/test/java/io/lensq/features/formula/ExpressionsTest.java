package io.lensq.features.formula;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are R's, with NaN for NA and for what is infinite. */
class ExpressionsTest {
    private final Table table = new Table()
            .with("x", "-7 0 8 NA")
            .with("a", "p q NA 7")
            .with("ok", "true false NA true")
            .with("odd name", "1 2 3 4")
            .with("at", "2024-03-10T06:59:00Z 2024-03-10T07:00:00Z 2024-01-01T03:30:00Z NA");

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            -x^2                      ; -49 -0 -64 NaN
            x * 2^-1 * 3              ; -10.5 0 12 NaN
            x + 2^3^2                 ; 505 512 520 NaN
            x - 1 - 1                 ; -9 -2 6 NaN
            2 * x %% 3                ; 4 0 4 NaN
            x %% -3                   ; -1 0 -1 NaN
            1^x + x**0                ; 2 2 2 2
            1 / x                     ; -0.14285714285714285 NaN 0.125 NaN
            !x > 0                    ; 1 1 0 NaN
            x > 0 | ok                ; 1 0 1 1
            x < 0 & ok                ; 1 0 0 NaN
            x == 0 | x == 8 && FALSE  ; 0 1 0 NaN
            x %in% c(-0, 5:9)         ; 0 1 1 0
            !a %in% c('p', 7)         ; 0 1 1 0
            a %in% c("q", NA)         ; 0 1 1 0
            a != "p"                  ; 0 1 NaN 1
            a < "q"                   ; 1 0 NaN 1
            ok == "TRUE"              ; 1 0 NaN 1
            log(x, base = 2)          ; NaN NaN 3 NaN
            is.na(log(x)) + is.na(a)  ; 1 0 1 1
            pmax(log(abs(x)), 5)      ; 5 5 5 NaN
            pmin(x, 1, na.rm = T)     ; -7 0 1 1
            ifelse(ok, 1, x)          ; 1 0 NaN 1
            ifelse(ok, a, NA) == "p"  ; 1 NaN NaN 0
            cos(pi * `odd name`)      ; -1 1 -1 1
            """)
    void operatorsAndFunctionsAreThoseOfR(String expression, String values) {
        assertThat(table.values(expression))
                .containsExactly(Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Test
    void partsOfATimeAreThoseOfTheZone() {
        table.in("America/New_York");
        assertThat(table.values("hour(at) * 100 + minute(at)")).containsExactly(159, 300, 2230, NaN);
        assertThat(table.values("year(at) * 1e4 + month(at) * 100 + day(at)"))
                .containsExactly(20240310, 20240310, 20231231, NaN);
        assertThat(table.in("UTC").values("weekday(at)")).containsExactly(7, 7, 1, NaN);
    }

    @Test
    void aTimeInAFilterIsReadInTheZoneUnlessItNamesOne() {
        table.in("America/New_York");
        assertThat(table.passes("at >= '2024-01-01'")).containsExactly(true, true, false, false);
        assertThat(table.passes("'2024-03-10 03:00' <= at")).containsExactly(false, true, false, false);
        assertThat(table.passes("at == '2024-01-01T04:30+01:00'")).containsExactly(false, false, true, false);
    }

    @Test
    void aRecordForWhichTheFilterIsMissingDoesNotPass() {
        assertThat(table.passes("!(x > 0)")).containsExactly(true, true, false, false);
        assertThat(table.passes("ok")).containsExactly(true, false, false, true);
    }

    @Test
    void cutClosesTheEndsThatRCloses() {
        Table edges = new Table().with("y", "1 2 3 4").with("x", "0 5 10 11");
        assertThat(edges.matrix("y ~ 0 + cut(x, c(0, 5, 10))").values())
                .containsExactly(new double[] {1, 0}, new double[] {0, 1});
        assertThat(edges.matrix("y ~ 0 + cut(x, c(10, 0, 5), right = FALSE, include.lowest = TRUE)"))
                .hasEntrySatisfying(
                        "cut(x,c(10,0,5),right=FALSE,include.lowest=TRUE)=[5,10]",
                        column -> assertThat(column).containsExactly(0, 1, 1));
    }
}
