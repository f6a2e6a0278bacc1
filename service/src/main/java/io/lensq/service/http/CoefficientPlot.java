package io.lensq.service.http;

import static j2html.TagCreator.a;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import io.lensq.common.Text;
import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.ColumnOrder;
import io.lensq.connection.report.Significance;
import io.lensq.service.monitor.LeadingCoefficients;
import j2html.tags.DomContent;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Each coefficient as a point with its interval, beside a line at 0. Columns have units of their own, and so each has its
 * own scale. Only the levels of one category share one.
 */
final class CoefficientPlot {
    private static final int LONGEST_LABEL = 64;

    private CoefficientPlot() {}

    /** The view's column is marked, and each label leads to its column's history. */
    static DomContent render(LeadingCoefficients coefficients, View view) {
        if (coefficients.inOrder().isEmpty()) {
            return each(h3("Coefficients"), p("None other than 0.").withClass("quiet"));
        }
        Map<String, Double> scales = coefficients.inOrder().stream()
                .collect(Collectors.toMap(line -> ColumnOrder.field(line.column()), CoefficientPlot::reach, Math::max));
        boolean tested = !coefficients.errors().isEmpty();
        boolean ratios = !coefficients.ratioName().isEmpty();
        return each(
                table(
                                thead(tr(
                                        th("Coefficient"),
                                        th("0").withClass("plot"),
                                        th(tested ? "Estimate ± 95%" : "Estimate"),
                                        ratios ? th(coefficients.ratioName()).withClass("wide") : each(),
                                        tested ? th("p") : each())),
                                tbody(each(
                                        coefficients.inOrder(),
                                        line -> tr(
                                                        td(a(Text.shortened(line.column(), LONGEST_LABEL))
                                                                        .withHref(view.showing(
                                                                                        view.model(), line.column())
                                                                                .link()))
                                                                .withTitle(line.column()),
                                                        td(plot(
                                                                        line,
                                                                        scales.getOrDefault(
                                                                                ColumnOrder.field(line.column()), 0.0)))
                                                                .withClass("plot"),
                                                        td(Figures.number(line.value()))
                                                                .with(margin(line)),
                                                        ratios
                                                                ? td(line.hasRatio()
                                                                                ? Figures.number(Math.exp(line.value()
                                                                                        .re()))
                                                                                : "")
                                                                        .withClass("wide")
                                                                : each(),
                                                        tested
                                                                ? td(
                                                                        line.test() == null
                                                                                ? ""
                                                                                : line.test()
                                                                                        .pText())
                                                                : each())
                                                .withCondClass(line.column().equals(view.column()), "selected"))))
                        .withClass("coefficients"),
                p((tested ? "The standard errors are " + coefficients.errors() + ". " : "")
                                + "Each column or category has its own scale."
                                + (coefficients.others() == 0
                                        ? ""
                                        : " lensq coefficients lists " + Figures.count(coefficients.others())
                                                + " more."))
                        .withClasses("quiet", "note"));
    }

    /** How far from 0 the line's point or its bounded interval lies. */
    private static double reach(CoefficientTable.Line line) {
        double margin = line.test() == null ? 0 : line.test().margin();
        return line.estimable() ? line.value().abs() + (Double.isFinite(margin) ? margin : 0) : 0;
    }

    private static DomContent plot(CoefficientTable.Line line, double scale) {
        if (!line.estimable()) {
            return small("not estimable");
        }
        double unit = scale > 0 ? scale : 1;
        double value = Math.copySign(line.value().abs(), line.value().re());
        return Charts.interval(
                value / unit, line.test() == null ? 0 : line.test().margin() / unit);
    }

    private static DomContent margin(CoefficientTable.Line line) {
        Significance test = line.test();
        if (test == null) {
            return each();
        }
        return Double.isFinite(test.margin())
                ? span(" ± " + Figures.number(test.margin(), 2))
                        .withClass("quiet")
                        .withTitle("from " + Figures.number(test.low()) + " to " + Figures.number(test.high()))
                : span(" ± ∞").withClass("quiet");
    }
}
