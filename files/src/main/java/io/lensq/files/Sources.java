package io.lensq.files;

import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files that one reader has open. */
final class Sources implements AutoCloseable {
    private final List<Source> open = new ArrayList<>();

    private Sources() {}

    /** Builds a reader that will own the sources, and closes them if that fails. */
    static <T> T ownedBy(Function<Sources, T> reader) {
        Sources sources = new Sources();
        try {
            return reader.apply(sources);
        } catch (RuntimeException e) {
            sources.close();
            throw e;
        }
    }

    Source open(String file, @Nullable String member) {
        Source source = Source.open(file, member);
        open.add(source);
        return source;
    }

    @Override
    public void close() {
        open.forEach(Source::close);
    }
}
