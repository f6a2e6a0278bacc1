package io.lensq.service.http;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import io.lensq.service.monitor.Status;
import io.lensq.service.monitor.Summary;
import j2html.tags.DomContent;
import j2html.tags.specialized.TrTag;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One page of the models whose names pass the filter. */
final class ModelListPage {
    private static final int PAGE = 15;
    private static final List<String> HEADINGS =
            List.of("Model", "Rows", "Entries", "Rank", "Read", "Residual", "Error", "Version", "Solved");

    private final Status status;
    private final View view;
    private final List<String> all;
    private final List<String> matching;
    private final int pages;

    ModelListPage(Status status, View asked) {
        String filter = asked.filter().toLowerCase(Locale.ROOT);
        this.status = status;
        this.all = status.observed().models();
        this.matching = all.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(filter))
                .toList();
        this.pages = Math.max(1, (matching.size() + PAGE - 1) / PAGE);
        this.view = asked.onPage(Math.min(asked.page(), pages));
    }

    int total() {
        return all.size();
    }

    /** The model that was asked for, or else the first one listed. */
    Optional<String> selected() {
        return all.contains(view.model())
                ? Optional.of(view.model())
                : shown().stream().findFirst();
    }

    DomContent render() {
        if (matching.isEmpty()) {
            return p(all.isEmpty()
                            ? "No models yet. Publish an update to " + status.prefix() + ".updates, or run lensq load."
                            : "No model's name contains that.")
                    .withClass("quiet");
        }
        String selected = selected().orElse("");
        DomContent table = table(
                        thead(tr(each(HEADINGS, heading -> th(heading)))),
                        tbody(each(shown(), model -> row(model).withCondClass(model.equals(selected), "selected"))))
                .withClass("models");
        return each(div(table).withClass("scroll"), pages > 1 ? pager() : each());
    }

    private List<String> shown() {
        return matching.subList((view.page() - 1) * PAGE, Math.min(matching.size(), view.page() * PAGE));
    }

    private TrTag row(String model) {
        Optional<Summary> solved = status.observed().summary(model);
        TrTag row = tr(td(
                a(model).withHref(view.showing(model).link()),
                solved.filter(summary -> !summary.warnings().isEmpty()).isPresent()
                        ? span("warning").withClass("flag")
                        : each(),
                status.observed()
                        .progress(model, status.now())
                        .<DomContent>map(text -> span(" solving: " + text).withClass("quiet"))
                        .orElse(each())));
        if (solved.isEmpty()) {
            return row.with(td("not solved yet").withColspan("8").withClass("quiet"));
        }
        Summary summary = solved.get();
        return row.with(
                td(Figures.count(summary.rows())),
                td(Figures.count(summary.entries())),
                td(Figures.count(summary.rank())),
                td(summary.read()),
                td(Figures.number(summary.latest().residual())),
                td(
                        summary.read().equals("all")
                                ? "exact"
                                : Figures.number(summary.latest().coefficientError())),
                td(Figures.count(summary.version())),
                td(Figures.ago(summary.latest().at(), status.now())));
    }

    private DomContent pager() {
        int page = view.page();
        return nav(
                page > 1 ? a("Previous").withHref(view.onPage(page - 1).link()) : each(),
                span("Page " + Figures.count(page) + " of " + Figures.count(pages)),
                page < pages ? a("Next").withHref(view.onPage(page + 1).link()) : each());
    }
}
