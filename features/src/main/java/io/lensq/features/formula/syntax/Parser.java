package io.lensq.features.formula.syntax;

import static io.lensq.features.input.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses by precedence climbing, with the precedence of R's {@code ?Syntax}. */
public final class Parser {
    public static final int MAX_LENGTH = 50_000;
    public static final int MAX_NESTING = 50;

    /** From the loosest to the tightest. */
    private enum Precedence {
        NONE,
        TILDE,
        OR,
        AND,
        NOT,
        COMPARISON,
        SUM,
        PRODUCT,
        PERCENT,
        COLON,
        SIGN,
        POWER
    }

    private static final Map<String, Double> CONSTANTS = Map.of(
            "TRUE",
            1.0,
            "true",
            1.0,
            "FALSE",
            0.0,
            "false",
            0.0,
            "NA",
            Double.NaN,
            "Inf",
            Double.POSITIVE_INFINITY,
            "pi",
            Math.PI);

    private final List<Token> tokens;
    private int position;
    private int nesting;

    private Parser(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** The flag names the text in messages. */
    public static Node parse(String flag, String text) {
        if (text.length() > MAX_LENGTH) {
            throw new FormulaException(flag + " is too long: it has " + text.length() + " characters, and the limit is "
                    + MAX_LENGTH + ". Use fewer terms.");
        }
        Parser parser = new Parser(Lexer.tokens(flag, text));
        Node whole = parser.tighterThan(Precedence.NONE);
        if (parser.peek().kind() != Token.Kind.END) {
            throw unexpected(parser.peek());
        }
        return whole;
    }

    /** A field's name as a formula must spell it. */
    public static String spell(String field) {
        return Lexer.NAME.matcher(field).matches() && !field.equals(".") && !CONSTANTS.containsKey(field)
                ? field
                : '`' + field.replace("\\", "\\\\").replace("`", "\\`") + '`';
    }

    private Node tighterThan(Precedence floor) {
        if (++nesting > MAX_NESTING) {
            throw peek().span().error("this is nested more than " + MAX_NESTING + " deep. Use fewer parentheses.");
        }
        Node left = operand();
        while (precedence(peek()).compareTo(floor) > 0) {
            Token operator = take();
            Precedence own = precedence(operator);
            // Only the power groups from the right.
            Node right = tighterThan(own == Precedence.POWER ? Precedence.SIGN : own);
            if (own == Precedence.COMPARISON && precedence(peek()) == own) {
                throw peek().span().error("comparisons cannot be chained. Join two with &, as in 1 < x & x < 5.");
            }
            left = new Node.Binary(
                    operator.value(), left, right, operator.span(), left.span().to(right.span()));
        }
        nesting--;
        return left;
    }

    private static Precedence precedence(Token token) {
        return switch (token.kind() == Token.Kind.SYMBOL ? token.value() : "") {
            case "~" -> Precedence.TILDE;
            case "|" -> Precedence.OR;
            case "&" -> Precedence.AND;
            case "==", "!=", "<", "<=", ">", ">=" -> Precedence.COMPARISON;
            case "+", "-" -> Precedence.SUM;
            case "*", "/" -> Precedence.PRODUCT;
            case "%%", "%in%" -> Precedence.PERCENT;
            case ":" -> Precedence.COLON;
            case "^" -> Precedence.POWER;
            default -> Precedence.NONE;
        };
    }

    private Node operand() {
        Token token = take();
        return switch (token.kind()) {
            case NUMBER -> new Node.Numeral(Double.parseDouble(token.value()), token.span());
            case TEXT -> new Node.Quoted(token.value(), token.span());
            case NAME_IN_BACKTICKS -> new Node.Name(token.value(), token.span());
            case NAME -> peek().is("(") ? call(token) : word(token);
            case SYMBOL -> prefixed(token);
            case END -> throw token.span().error("the text ends too early. Add a field or a value.");
        };
    }

    private static Node word(Token token) {
        Double constant = CONSTANTS.get(token.value());
        if (constant != null) {
            return new Node.Constant(constant, constant == 0 || constant == 1, token.span());
        }
        return token.value().equals(".") ? new Node.Dot(token.span()) : new Node.Name(token.value(), token.span());
    }

    private Node prefixed(Token token) {
        if (token.is("(")) {
            Node inner = tighterThan(Precedence.TILDE);
            return new Node.Parentheses(inner, token.span().to(close(token)));
        }
        if (token.is("-") || token.is("+") || token.is("!")) {
            Node operand = tighterThan(token.is("!") ? Precedence.NOT : Precedence.SIGN);
            return new Node.Unary(token.value(), operand, token.span().to(operand.span()));
        }
        throw token.span()
                .error("a field or a value is missing before "
                        + quote(token.span().text()) + ". Add one.");
    }

    private Node call(Token function) {
        Token open = take();
        List<Node.Argument> arguments = new ArrayList<>();
        if (!peek().is(")")) {
            arguments.add(argument());
            while (peek().is(",")) {
                take();
                arguments.add(argument());
            }
        }
        return new Node.Call(
                function.value(), List.copyOf(arguments), function.span().to(close(open)));
    }

    private Node.Argument argument() {
        Token first = peek();
        boolean named =
                first.kind() == Token.Kind.NAME && tokens.get(position + 1).is("=");
        position += named ? 2 : 0;
        return new Node.Argument(named ? first.value() : null, tighterThan(Precedence.TILDE), first.span());
    }

    private Span close(Token open) {
        if (peek().kind() == Token.Kind.END || peek().is("~")) {
            throw open.span().error("this parenthesis is never closed. Add a \")\".");
        }
        if (!peek().is(")")) {
            throw unexpected(peek());
        }
        return take().span();
    }

    /** For what follows a whole operand. */
    private static FormulaException unexpected(Token token) {
        String remedy = switch (token.span().text().toLowerCase(Locale.ROOT)) {
            case ")" -> "No parenthesis is open, so remove it.";
            case "=" -> "Write == to compare, and ~ after the target.";
            case "," -> "Join terms with +, and conditions with &.";
            case "and" -> "Write & for it.";
            case "or" -> "Write | for it.";
            case "in" -> "Write %in% c(...) for it.";
            default -> "Put an operator before it, or backticks around a name with spaces or signs.";
        };
        return token.span().error(quote(token.span().text()) + " is not expected here. " + remedy);
    }

    private Token peek() {
        return tokens.get(position);
    }

    private Token take() {
        return tokens.get(position++);
    }
}
