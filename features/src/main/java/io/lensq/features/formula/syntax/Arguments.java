package io.lensq.features.formula.syntax;

import static io.lensq.features.input.BadInputException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of a call under the names of their parameters. As in R, named ones are placed first, and the rest in order. */
public final class Arguments {
    private final Node.Call call;
    private final Map<String, Node> values = new HashMap<>();

    public Arguments(Node.Call call, String... parameters) {
        this.call = call;
        List<String> names = List.of(parameters);
        for (Node.Argument argument : call.arguments()) {
            String name = argument.name();
            if (name != null && !names.contains(name)) {
                throw argument.span()
                        .error(call.function() + " has no argument " + quote(name) + ". "
                                + (argument.value() instanceof Node.Quoted ? "To compare, write ==. " : "")
                                + Suggestion.of(name, names, "arguments"));
            }
            if (name != null && values.put(name, argument.value()) != null) {
                throw argument.span().error("the argument " + name + " is given twice. Remove one.");
            }
        }
        for (Node.Argument argument : call.arguments()) {
            if (argument.name() == null) {
                String free = names.stream()
                        .filter(name -> !values.containsKey(name))
                        .findFirst()
                        .orElseThrow(() -> argument.span()
                                .error(call.function() + " has too many arguments. It takes " + String.join(", ", names)
                                        + "."));
                values.put(free, argument.value());
            }
        }
    }

    public Node required(String parameter) {
        Node value = values.get(parameter);
        if (value == null) {
            throw call.error(call.function() + " lacks its argument " + parameter + ". Add it.");
        }
        return value;
    }

    public @Nullable Node optional(String parameter) {
        return values.get(parameter);
    }
}
