package io.lensq.benchmarks;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.function.DoublePredicate;

/** The table of figures, printed as they come. */
final class Report {
    /** What a ratio should be. */
    record Target(String text, DoublePredicate met) {
        static final Target NONE = new Target("", ratio -> true);

        static Target atLeast(double bound) {
            return new Target("≥ " + number(bound), ratio -> ratio >= bound);
        }

        static Target atMost(double bound) {
            return new Target("≤ " + number(bound), ratio -> ratio <= bound);
        }
    }

    private final PrintStream out;

    Report(PrintStream out) {
        this.out = out;
        out.println("| work | unit | lensq | baseline | ratio | target |");
        out.println("|---|---|--:|--:|--:|---|");
    }

    void add(String work, String unit, double lensq, double baseline, Target target) {
        double ratio = lensq / baseline;
        String verdict = target.met.test(ratio) ? target.text : target.text + ", **missed**";
        out.printf(
                "| %s | %s | %s | %s | %s | %s |%n",
                work, unit, number(lensq), number(baseline), number(ratio), verdict);
    }

    /** A figure with nothing to compare it to. */
    void add(String work, String unit, double lensq) {
        out.printf("| %s | %s | %s | | | |%n", work, unit, number(lensq));
    }

    static String number(double value) {
        return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT))
                .format(BigDecimal.valueOf(value).round(new MathContext(3)));
    }
}
