package io.lensq.service.http;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.header;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.ul;

import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.Numbers;
import io.lensq.service.monitor.LeadingCoefficients;
import io.lensq.service.monitor.RunningErrors;
import io.lensq.service.monitor.Status;
import io.lensq.service.monitor.Summary;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One model's latest solution: its formula and coefficients, and how a coefficient and its error came to be what they are. */
final class ModelDetail {
    private ModelDetail() {}

    static DomContent render(Summary summary, View view, Status status) {
        LeadingCoefficients coefficients = summary.coefficients();
        Optional<String> chosen = chosen(coefficients, view.column());
        String facts = Stream.concat(
                        Stream.of("version " + Figures.count(summary.version()), Numbers.count(summary.rows(), "row")),
                        summary.facts().stream())
                .collect(Collectors.joining(" · "));
        return section(
                header(h2(view.model()), p(facts).withClass("quiet")),
                summary.formula().isEmpty()
                        ? each()
                        : p(code(summary.formula())).withClass("formula"),
                ul(each(summary.warnings(), warning -> li(warning))).withClass("warnings"),
                div(
                                div(CoefficientPlot.render(
                                        coefficients, view.showing(view.model(), chosen.orElse("")))),
                                div(
                                        chosen.map(column -> overTime(column, summary, status.now()))
                                                .orElse(each()),
                                        error(summary, status.runningErrors().of(view.model()), status.now()),
                                        spectrum(summary)))
                        .withClass("panels"),
                each(summary.notes(), note -> p(note).withClasses("quiet", "note")));
    }

    /** The column that was asked for, or else the one that matters most. */
    private static Optional<String> chosen(LeadingCoefficients coefficients, String asked) {
        List<String> columns = coefficients.byImportance().stream()
                .map(CoefficientTable.Line::column)
                .toList();
        return columns.contains(asked) ? Optional.of(asked) : columns.stream().findFirst();
    }

    private static DomContent overTime(String column, Summary summary, Instant now) {
        List<Charts.Point> points = summary.history().stream()
                .flatMap(point -> point
                        .estimate(column)
                        .map(estimate -> new Charts.Point(point.at(), estimate.value(), estimate.margin()))
                        .stream())
                .toList();
        boolean banded = points.stream().anyMatch(point -> point.margin() > 0);
        return panel(
                column,
                banded ? "over time, with its 95% interval" : "over time",
                Charts.band(column + " over time", points, now));
    }

    /** Only a follower sees records before they are learnt, and only one that runs here tells this page. */
    private static DomContent error(Summary summary, List<RunningErrors.Point> running, Instant now) {
        if (running.isEmpty()) {
            List<Charts.Point> residuals = summary.history().stream()
                    .map(point -> new Charts.Point(point.at(), point.residual()))
                    .toList();
            return panel(
                    "Residual",
                    "‖Ax − b‖ / ‖b‖, on the rows that were learnt",
                    Charts.line("Residual over time", residuals, Figures::number, now));
        }
        RunningErrors.Point latest = running.get(running.size() - 1);
        List<Charts.Point> errors = running.stream()
                .map(point -> new Charts.Point(point.at(), point.error()))
                .toList();
        return panel(
                "Running " + latest.name(),
                Figures.number(latest.error()) + ", on records not yet learnt",
                Charts.line("Running error over time", errors, Figures::number, now));
    }

    private static DomContent spectrum(Summary summary) {
        int shown = summary.spectrum().size();
        return shown == 0
                ? each()
                : panel(
                        "Spectrum",
                        (shown < summary.rank() ? "first " + shown + ", " : "") + "log scale",
                        Charts.spectrum(summary.spectrum()));
    }

    private static DomContent panel(String title, String remark, DomContent chart) {
        return div(h3(title + " ").with(small(remark)), chart).withClass("panel");
    }
}
