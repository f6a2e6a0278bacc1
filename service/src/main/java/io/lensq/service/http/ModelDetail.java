package io.lensq.service.http;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.header;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import io.lensq.connection.report.Numbers;
import io.lensq.service.monitor.Summary;
import io.lensq.service.monitor.Summary.Coefficient;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One model's latest solution, and how its residual came to be what it is. */
final class ModelDetail {
    private ModelDetail() {}

    static DomContent render(String model, Summary summary, Instant now) {
        List<Charts.Point> residuals = summary.history().stream()
                .map(quality -> new Charts.Point(quality.at(), quality.residual()))
                .toList();
        String shown = summary.spectrum().size() < summary.rank()
                ? "first " + summary.spectrum().size() + ", "
                : "";
        return section(
                header(h2(model), p(facts(summary)).withClass("quiet")),
                ul(each(summary.warnings(), warning -> li(warning))).withClass("warnings"),
                each(summary.notes(), note -> p(note).withClass("quiet")),
                div(
                                div(
                                        h3("Spectrum ").with(small(shown + "log scale")),
                                        Charts.spectrum(summary.spectrum())),
                                div(
                                        h3("Largest coefficients ")
                                                .with(small(
                                                        summary.largest().stream()
                                                                        .anyMatch(each -> each.significance()
                                                                                .isPresent())
                                                                ? "95% intervals"
                                                                : "")),
                                        coefficients(summary.largest())),
                                div(
                                        h3("Residual ").with(small("‖Ax − b‖ / ‖b‖")),
                                        Charts.line("Residual over time", residuals, Figures::number, now)))
                        .withClass("panels"));
    }

    private static String facts(Summary summary) {
        List<String> facts = new ArrayList<>(List.of(
                "version " + Figures.count(summary.version()),
                "intercept " + Figures.number(summary.intercept()),
                "ridge " + Figures.number(summary.ridge())));
        if (!summary.route().isEmpty()) {
            facts.add("route " + summary.route());
        }
        if (summary.rSquared() != null) {
            facts.add("R² " + Numbers.fixed(summary.rSquared(), 4));
        }
        if (summary.rowsWithoutTarget() > 0) {
            facts.add("rows without a target " + Figures.count(summary.rowsWithoutTarget()));
        }
        return String.join(" · ", facts);
    }

    private static DomContent interval(Coefficient coefficient) {
        return coefficient
                .significance()
                .<DomContent>map(test -> span(" ± " + Numbers.rounded((test.high() - test.low()) / 2, 2))
                        .withClass("quiet")
                        .withTitle("from " + Figures.number(test.low()) + " to " + Figures.number(test.high()) + ", p "
                                + test.pText()))
                .orElse(each());
    }

    private static DomContent coefficients(List<Coefficient> largest) {
        if (largest.isEmpty() || largest.get(0).size() == 0) {
            return p("None other than 0.").withClass("quiet");
        }
        double scale = largest.get(0).size();
        return table(tbody(each(
                        largest,
                        coefficient -> tr(
                                td(coefficient.column()).withTitle(coefficient.column()),
                                td(Charts.bar(Math.copySign(
                                        coefficient.size() / scale,
                                        coefficient.value().re()))),
                                td(Figures.number(coefficient.value())).with(interval(coefficient))))))
                .withClass("coefficients");
    }
}
