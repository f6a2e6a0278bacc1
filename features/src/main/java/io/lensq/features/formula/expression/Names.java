package io.lensq.features.formula.expression;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Parser;
import io.lensq.features.formula.syntax.Suggestion;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields and functions that a text names, and whether they exist. */
public final class Names {
    private Names() {}

    /** In the order in which they first appear. */
    public static List<String> fields(Collection<Node> nodes) {
        return nodes.stream()
                .flatMap(node -> names(node).stream())
                .map(Node.Name::field)
                .distinct()
                .toList();
    }

    /** The fields that a part of a time is taken of. */
    public static List<String> timeFields(Collection<Node> nodes) {
        return fields(nodes.stream()
                .flatMap(node -> node.all(Node.Call.class).stream())
                .filter(Functions::isPartOfTime)
                .map(Node.class::cast)
                .toList());
    }

    public static List<String> fieldsNotTestedForGaps(Collection<Node> nodes) {
        List<String> tested = fields(nodes.stream()
                .flatMap(node -> node.all(Node.Call.class).stream())
                .filter(call -> call.calls("is.na"))
                .map(Node.class::cast)
                .toList());
        return fields(nodes).stream().filter(field -> !tested.contains(field)).toList();
    }

    public static void requireFields(Node whole, Collection<String> fields) {
        Set<String> known = new HashSet<>(fields);
        for (Node.Name name : names(whole)) {
            if (!known.contains(name.field())) {
                throw name.error("there is no field " + name.quoted() + ". "
                        + Suggestion.of(
                                name.field(), fields.stream().map(Parser::spell).toList(), "fields"));
            }
        }
        for (Node.Constant constant : whole.all(Node.Constant.class)) {
            if (constant.label().equals("pi") && known.contains("pi")) {
                throw constant.error(
                        "pi is both a number and a field. Write `pi` for the field, or 3.141592653589793.");
            }
        }
    }

    /** Refuses a call of anything but the functions of an expression, and those given. */
    public static void requireFunctions(Node whole, List<String> more) {
        List<String> known = Stream.of(Functions.names(), more, List.of("c"))
                .flatMap(List::stream)
                .toList();
        for (Node.Call call : whole.all(Node.Call.class)) {
            if (!known.contains(call.function())) {
                String instead = insteadOf(call.function());
                throw call.error("there is no function " + quote(call.function()) + ". "
                        + (instead != null ? instead : Suggestion.of(call.function(), known, "functions")));
            }
        }
    }

    /** For what R's users are likely to try. */
    private static @Nullable String insteadOf(String function) {
        return switch (function) {
            case "as.factor", "as.character", "ordered", "i" -> "Write factor(x) for a category.";
            case "relevel" -> "Write C(x, ref = \"value\") to choose the reference level.";
            case "as.numeric", "as.integer" -> "Leave it out: true and false are 1 and 0 already.";
            case "scale", "mean", "sd" -> "Write the numbers out, as in I((x - 40) / 12).";
            case "bs", "s", "rcs" -> "Write ns(x, 4) for a spline.";
            case "cbind" ->
                "Use one target. For successes of trials, write I(successes / trials) and pass --weight trials.";
            case "interaction" -> "Write a:b for an interaction.";
            case "seq" -> "List the values in c(...).";
            case "min", "max" -> "Did you mean p" + function + "?";
            case "ln" -> "Did you mean log?";
            case "wday" -> "Did you mean weekday? It has Monday as 1.";
            default -> null;
        };
    }

    /** Without the T and F of a flag such as {@code raw = T}, which are no fields. */
    private static List<Node.Name> names(Node node) {
        Set<Integer> flags = new HashSet<>();
        for (Node.Call call : node.all(Node.Call.class)) {
            for (Node.Argument argument : call.arguments()) {
                if (argument.name() != null
                        && List.of("raw", "right", "include.lowest", "na.rm").contains(argument.name())) {
                    flags.add(argument.value().span().start());
                }
            }
        }
        return node.all(Node.Name.class).stream()
                .filter(name -> !flags.contains(name.span().start()))
                .toList();
    }
}
