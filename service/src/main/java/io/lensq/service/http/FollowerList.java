package io.lensq.service.http;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.li;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import io.lensq.common.Text;
import io.lensq.follow.monitor.FollowState;
import io.lensq.follow.monitor.FollowStatus;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;

/** The followers that this instance hosts, and their latest warnings. */
final class FollowerList {
    private static final List<String> HEADINGS =
            List.of("Model", "Topic", "State", "Lag", "Read", "Skipped", "Dead letters", "Refused", "Running error");

    private static final int LONGEST_WARNING = 600;

    private FollowerList() {}

    static DomContent render(List<FollowStatus> followers) {
        if (followers.isEmpty()) {
            return each();
        }
        List<String> warnings = followers.stream()
                .flatMap(follower -> follower.warnings().stream()
                        .map(warning -> follower.model() + ": " + Text.shortened(warning, LONGEST_WARNING)))
                .toList();
        return section(
                header(h2("Followers")),
                ul(each(warnings, warning -> li(warning))).withClass("warnings"),
                div(table(thead(tr(each(HEADINGS, heading -> th(heading)))), tbody(each(followers, FollowerList::row)))
                                .withClass("models"))
                        .withClass("scroll"));
    }

    private static DomContent row(FollowStatus follower) {
        FollowState state = follower.state();
        return tr(
                td(follower.model()),
                td(follower.topic()),
                td(span(state.name().toLowerCase(Locale.ROOT))
                        .withClasses("flag", state.isReady() ? "good" : state == FollowState.FAILED ? "bad" : "wary")),
                td(Double.isNaN(follower.lag()) ? "–" : Figures.count((long) follower.lag())),
                td(Figures.count(follower.records())),
                td(Figures.count(follower.skipped())),
                td(Figures.count(follower.deadLetters())),
                td(Figures.count(follower.refused())),
                td(
                        Double.isNaN(follower.error())
                                ? "–"
                                : Figures.number(follower.error()) + " (" + follower.errorName() + ")"));
    }
}
