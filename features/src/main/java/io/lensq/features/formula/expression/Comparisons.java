package io.lensq.features.formula.expression;

import io.lensq.features.formula.syntax.FormulaException;
import io.lensq.features.formula.syntax.Node;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Comparisons and {@code %in%}. A fixed value is read as the kind of what it is compared with. */
final class Comparisons {
    private final ExpressionCompiler compiler;

    Comparisons(ExpressionCompiler compiler) {
        this.compiler = compiler;
    }

    NumberExpression compare(Node.Binary node, DoubleBinaryOperator comparison) {
        for (Node side : node.children()) {
            if (ExpressionCompiler.isNa(side)) {
                throw side.error("a comparison with NA is never true. Use is.na().");
            }
        }
        boolean fixedFirst = Constants.isConstant(node.left());
        Node subject = fixedFirst ? node.right() : node.left();
        Node other = fixedFirst ? node.left() : node.right();
        FieldKind kind = compiler.kind(subject);
        if (kind == FieldKind.TEXT) {
            return compareTexts(node, subject, other, comparison);
        }
        boolean times = kind == FieldKind.TIME && (isText(other) || compiler.kind(other) == FieldKind.TIME);
        NumberExpression left = side(node.left(), kind, times);
        NumberExpression right = side(node.right(), kind, times);
        return cells -> comparison.applyAsDouble(left.of(cells), right.of(cells));
    }

    private NumberExpression compareTexts(Node.Binary node, Node subject, Node other, DoubleBinaryOperator comparison) {
        boolean equality = node.hasOperator("==") || node.hasOperator("!=");
        // A code such as 7 may be written without quotes. But as text, "10" is less than "9".
        if (!isText(other) && !(equality && isFixedNumber(other))) {
            throw mismatch(subject, other);
        }
        TextExpression left = compiler.level(node.left());
        TextExpression right = compiler.level(node.right());
        return cells -> {
            String a = left.of(cells);
            String b = right.of(cells);
            if (a == null || b == null) {
                return Double.NaN;
            }
            return comparison.applyAsDouble(equality ? (a.equals(b) ? 0 : 1) : LevelSpelling.compareText(a, b), 0);
        };
    }

    /** As in R it is never missing: a missing value is in the list only if NA is. */
    NumberExpression membership(Node subject, Node list) {
        List<Node> items = Constants.items(list);
        FieldKind kind = compiler.kind(subject);
        if (kind == FieldKind.TEXT) {
            Set<@Nullable String> texts = new HashSet<>();
            for (Node item : items) {
                if (compiler.kind(item) == FieldKind.LOGICAL) {
                    throw mismatch(subject, item);
                }
                texts.add(Constants.level(item));
            }
            TextExpression text = compiler.level(subject);
            return cells -> texts.contains(text.of(cells)) ? 1 : 0;
        }
        boolean times = kind == FieldKind.TIME;
        // Adding 0 turns -0 into 0, which the search would tell apart.
        double[] numbers = items.stream()
                .mapToDouble(item -> fixed(item, kind, times) + 0.0)
                .sorted()
                .toArray();
        NumberExpression number = side(subject, kind, times);
        return cells -> Arrays.binarySearch(numbers, number.of(cells) + 0.0) >= 0 ? 1 : 0;
    }

    private NumberExpression side(Node node, FieldKind kind, boolean inSeconds) {
        if (Constants.isConstant(node)) {
            double value = fixed(node, kind, inSeconds);
            return cells -> value;
        }
        return inSeconds ? compiler.seconds(node) : compiler.number(node);
    }

    private double fixed(Node node, FieldKind kind, boolean inSeconds) {
        if (!(node.withoutParentheses() instanceof Node.Quoted quoted)) {
            if (kind == FieldKind.TIME && !ExpressionCompiler.isNa(node)) {
                throw node.error("a time is compared with a number. Write a date in quotes, as \"2024-01-31\".");
            }
            return Constants.number(node);
        }
        String text = quoted.value();
        if (inSeconds) {
            return seconds(quoted, compiler.zone());
        }
        if (kind == FieldKind.LOGICAL && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        if (!LevelSpelling.isNumber(text)) {
            throw node.error("the text " + node.quoted() + " is compared with "
                    + (kind == FieldKind.LOGICAL
                            ? "true or false. Write TRUE or FALSE."
                            : "a number. Write a number."));
        }
        return Double.parseDouble(text);
    }

    private static double seconds(Node.Quoted time, ZoneId zone) {
        String text = time.value().replace(' ', 'T');
        try {
            if (!text.contains("T")) {
                return (double) LocalDate.parse(text).atStartOfDay(zone).toEpochSecond();
            }
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            OffsetDateTime moment = parsed instanceof LocalDateTime local
                    ? local.atZone(zone).toOffsetDateTime()
                    : (OffsetDateTime) parsed;
            return moment.toEpochSecond() + moment.getNano() / 1e9;
        } catch (DateTimeException e) {
            throw time.error(time.quoted() + " is not a time. Write it as \"2024-01-31\" or \"2024-01-31 08:30\".");
        }
    }

    private boolean isText(Node node) {
        return compiler.kind(node) == FieldKind.TEXT;
    }

    private boolean isFixedNumber(Node node) {
        return compiler.kind(node) == FieldKind.NUMBER && Constants.isConstant(node);
    }

    private static FormulaException mismatch(Node text, Node other) {
        return text.error(
                text.quoted() + " is text, and " + other.quoted() + " is not. Compare it with text in quotes.");
    }
}
