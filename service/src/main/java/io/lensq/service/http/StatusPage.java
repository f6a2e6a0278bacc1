package io.lensq.service.http;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.input;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;

import io.lensq.common.Text;
import io.lensq.connection.kafka.DeadLetterSummary;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.service.monitor.Health;
import io.lensq.service.monitor.Status;
import io.lensq.service.monitor.Summary;
import io.lensq.service.monitor.Traffic;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The status page, complete as served. Its script only fetches it again and swaps the parts marked live. j2html escapes
 * every text and attribute; the two assets are all that goes in raw.
 */
final class StatusPage {
    private static final int LOSSES_SHOWN = 10;

    private StatusPage() {}

    static String render(Status status, View view) {
        ModelListPage models = new ModelListPage(status, view);
        return document(html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                title("lensq · " + status.prefix()),
                                link().withRel("icon").withHref("data:,"),
                                style(rawHtml(Assets.STYLE))),
                        body(
                                live("top", top(status)),
                                live("losses", losses(status.losses())),
                                live("detail", detail(status, models, view)),
                                section(header(h2("Models"), filter(view)), live("models", models.render())),
                                live("followers", FollowerList.render(status.followers())),
                                live("tiles", tiles(status, models.total())),
                                live("dead-letters", deadLetters(status)),
                                script(rawHtml(Assets.SCRIPT))))
                .withLang("en"));
    }

    private static DomContent live(String id, DomContent content) {
        return div(content).withId(id).withClass("live");
    }

    private static DomContent top(Status status) {
        Health health = status.health();
        String shards = status.shards() == 1 ? " · 1 shard" : " · " + status.shards() + " shards";
        return header(
                h1("lensq"),
                p("prefix " + status.prefix() + (status.shards() == 0 ? "" : shards))
                        .withClass("quiet"),
                a("metrics").withHref("metrics"),
                span(health.words())
                        .withId("health")
                        .withClass(health.ready() ? "good" : health.live() ? "wary" : "bad"));
    }

    private static DomContent losses(List<Loss> losses) {
        if (losses.isEmpty()) {
            return each();
        }
        long records = losses.stream().mapToLong(Loss::records).sum();
        return section(
                        h2("Up to " + Figures.count(records) + " records were deleted before lensq had read them"),
                        ul(each(losses.subList(0, Math.min(losses.size(), LOSSES_SHOWN)), loss -> li(loss.toString()))),
                        p("Any model may be wrong. Send them again, then run: lensq losses --acknowledge"))
                .withClass("bad")
                .attr("role", "alert");
    }

    private static DomContent tiles(Status status, int models) {
        List<Summary> solved = status.observed().summaries();
        long rows = solved.stream().mapToLong(Summary::rows).sum();
        long entries = solved.stream().mapToLong(Summary::entries).sum();
        return each(
                section(
                        h3("Stored"),
                        figure(Figures.count(models), models == 1 ? "model" : "models"),
                        figure(Figures.brief((double) rows), "rows"),
                        figure(Figures.brief((double) entries), "entries")),
                traffic(status, "Ingest", "updates a second", Traffic::updatesPerSecond),
                traffic(status, "Lag", "records to process", Traffic::lag));
    }

    private static DomContent traffic(Status status, String name, String unit, ToDoubleFunction<Traffic> value) {
        List<Charts.Point> points = status.traffic().stream()
                .map(traffic -> new Charts.Point(traffic.at(), value.applyAsDouble(traffic)))
                .toList();
        boolean known = !points.isEmpty() && status.health() != Health.NO_BROKER;
        return section(
                header(
                        h3(name),
                        figure(
                                known
                                        ? Figures.brief(
                                                points.get(points.size() - 1).value())
                                        : "–",
                                unit)),
                Charts.line(name + " over time", points, Figures::brief, status.now()));
    }

    private static DomContent figure(String number, String unit) {
        return p(strong(number), small(" " + unit)).withClass("figure");
    }

    private static DomContent filter(View view) {
        return form(input().withType("search")
                .withName("filter")
                .withValue(view.filter())
                .withPlaceholder("Filter by name")
                .attr("aria-label", "Filter by name"));
    }

    private static DomContent detail(Status status, ModelListPage models, View view) {
        return models.selected()
                .flatMap(model -> status.observed()
                        .summary(model)
                        .map(summary -> ModelDetail.render(summary, view.showing(model, view.column()), status)))
                .orElse(each());
    }

    private static DomContent deadLetters(Status status) {
        List<DeadLetterSummary> letters = status.observed().deadLetters();
        return section(
                header(h2("Recent dead letters")),
                letters.isEmpty()
                        ? p("None.").withClass("quiet")
                        : ul(each(
                                        letters,
                                        letter -> li(
                                                p(Text.shortened(letter.reason(), 400)),
                                                small(letter.origin() + " · " + Figures.ago(letter.at(), status.now())),
                                                code(letter.excerpt()))))
                                .withClass("letters"));
    }
}
