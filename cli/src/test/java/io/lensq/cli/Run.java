package io.lensq.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** What a command printed and returned. */
public record Run(int status, String out, String err) {
    public static Run lensq(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        return new Run(Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    /** Stdout of a command that has to succeed. */
    public String result() {
        if (status != 0) {
            throw new AssertionError("exit status " + status + ": " + err);
        }
        return out;
    }

    public List<JsonNode> jsonLines() {
        return result().lines().map(Run::parse).toList();
    }

    public JsonNode json() {
        return parse(result());
    }

    private static JsonNode parse(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + text, e);
        }
    }
}
