package io.lensq.files.input;

import io.lensq.features.input.Line;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over lines of cells. */
public interface Lines extends AutoCloseable {
    /** Passes over lines, whatever they hold, until the next has this number or a later one. */
    void skipTo(long number);

    /** The next line, or null at the end. */
    @Nullable
    Line next();

    default void forEach(Consumer<Line> sink) {
        for (Line line = next(); line != null; line = next()) {
            sink.accept(line);
        }
    }

    @Override
    void close();
}
