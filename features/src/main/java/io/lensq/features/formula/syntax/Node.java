package io.lensq.features.formula.syntax;

import io.lensq.features.input.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a formula or a filter, as it was written. A long sum makes a deep tree, so walk a whole one with {@link #all}. */
public sealed interface Node {
    Span span();

    record Numeral(double value, Span span) implements Node {}

    record Quoted(String value, Span span) implements Node {}

    /** TRUE, FALSE, NA, Inf or pi. */
    record Constant(double value, boolean isLogical, Span span) implements Node {}

    record Name(String field, Span span) implements Node {}

    record Dot(Span span) implements Node {}

    record Parentheses(Node inner, Span span) implements Node {}

    record Unary(String operator, Node operand, Span span) implements Node {}

    record Binary(String operator, Node left, Node right, Span operatorSpan, Span span) implements Node {}

    record Call(String function, List<Argument> arguments, Span span) implements Node {}

    record Argument(@Nullable String name, Node value, Span span) {}

    /** As written, without spaces. A field by itself has no backticks. */
    default String label() {
        return this instanceof Name name ? name.field() : Span.withoutSpaces(span().text());
    }

    default Node withoutParentheses() {
        return this instanceof Parentheses parentheses ? parentheses.inner().withoutParentheses() : this;
    }

    default boolean calls(String function) {
        return this instanceof Call call && call.function().equals(function);
    }

    default boolean hasOperator(String operator) {
        return this instanceof Binary binary && binary.operator().equals(operator);
    }

    default FormulaException error(String problem) {
        return span().error(problem);
    }

    /** For a message. */
    default String quoted() {
        return this instanceof Quoted quoted
                ? BadInputException.quote(quoted.value())
                : BadInputException.quote(label());
    }

    default List<Node> children() {
        if (this instanceof Parentheses parentheses) {
            return List.of(parentheses.inner());
        }
        if (this instanceof Unary unary) {
            return List.of(unary.operand());
        }
        if (this instanceof Binary binary) {
            return List.of(binary.left(), binary.right());
        }
        return this instanceof Call call
                ? call.arguments().stream().map(Argument::value).toList()
                : List.of();
    }

    /** This node and all below it, from left to right. */
    default List<Node> all() {
        List<Node> all = new ArrayList<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            all.add(node);
            List<Node> children = node.children();
            for (int i = children.size() - 1; i >= 0; i--) {
                waiting.push(children.get(i));
            }
        }
        return all;
    }

    default <T extends Node> List<T> all(Class<T> type) {
        return all().stream().filter(type::isInstance).map(type::cast).toList();
    }
}
