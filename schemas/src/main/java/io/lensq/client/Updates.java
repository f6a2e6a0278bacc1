package io.lensq.client;

import io.lensq.avro.Update;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an update starts.
 *
 * <pre>{@code
 * Update update = Updates.row("houses", 7).value("area", 84).value("rooms", 3).target(310_000).set();
 * producer.send(new ProducerRecord<>("lensq.updates", Updates.key(update), update));
 * }</pre>
 */
public final class Updates {
    private Updates() {}

    /** Throws {@link IllegalArgumentException} if the label is negative. */
    public static UpdateBuilder row(String model, long row) {
        return new UpdateBuilder(model, UpdateBuilder.number(row));
    }

    /** The label has at most 256 bytes. {@code "7"} names the same row as the number 7. */
    public static UpdateBuilder row(String model, String row) {
        return new UpdateBuilder(model, Objects.requireNonNull(row, "row"));
    }

    /** A new row without a label. */
    public static UpdateBuilder observation(String model) {
        return new UpdateBuilder(model, null);
    }

    /** {@code model/row}, which keeps a row's updates in order. Null for an observation, which needs no order. */
    public static @Nullable String key(Update update) {
        return update.getRow() == null ? null : update.getModel() + "/" + update.getRow();
    }
}
