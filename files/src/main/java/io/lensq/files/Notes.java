package io.lensq.files;

import io.lensq.common.Text;
import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lines for stderr, each about one file. */
final class Notes {
    private final List<String> lines = new ArrayList<>();

    void add(Source source, String size, List<String> findings) {
        add(
                source,
                size + "; "
                        + Stream.concat(source.findings().stream(), findings.stream())
                                .collect(Collectors.joining("; ")) + ".");
    }

    void add(Source source, String sentence) {
        lines.add(Text.safe(source.name() + ": " + sentence));
    }

    void add(Source source, List<String> sentences) {
        sentences.forEach(sentence -> add(source, sentence));
    }

    List<String> lines() {
        return List.copyOf(lines);
    }
}
