package io.lensq.internal.topology.router;

import static io.lensq.internal.topology.task.InputFields.require;

import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.topology.task.InputFields;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An update whose meaning has been checked. The factories throw {@link MalformedRecordException}. */
public record ValidUpdate(String model, RowChange change, boolean isObservation) {
    private static final String TOMBSTONE_KEY =
            "A null value deletes a row, so its key must be the UTF-8 text model/row, such as \"m/7\".";

    public static ValidUpdate of(Update update, UnaryOperator<String> observationLabel, long timestamp) {
        String model = InputFields.model(update.getModel());
        requireFieldsThatGoTogether(update);
        boolean observation = update.getRow() == null;
        Label row = observation ? Label.of(observationLabel.apply(model)) : InputFields.label("row", update.getRow());
        Scalar target = update.getTarget() == null ? null : InputFields.scalar("target", update.getTarget());
        return new ValidUpdate(
                model,
                new RowChange(row, op(update.getOp()), timestamp, entries(update), target, weight(update)),
                observation);
    }

    static ValidUpdate ofTombstone(byte @Nullable [] key, long timestamp) {
        String text = key == null ? "" : strictUtf8(key);
        int slash = text.indexOf('/');
        require(slash >= 0, TOMBSTONE_KEY);
        Label row = InputFields.label("key", text.substring(slash + 1));
        return new ValidUpdate(InputFields.model(text.substring(0, slash)), RowChange.delete(row, timestamp), false);
    }

    private static void requireFieldsThatGoTogether(Update update) {
        boolean column = update.getColumn() != null;
        boolean value = update.getValue() != null;
        boolean content = column
                || value
                || update.getValues() != null
                || update.getTarget() != null
                || update.getWeight() != null;
        if (update.getOp() == Op.DELETE) {
            require(
                    update.getRow() != null,
                    "A delete needs a \"row\". To remove a whole model, send the command drop.");
            require(!content, "A delete removes a whole row and takes no values. To remove one entry, set it to 0.");
        }
        require(value || !column, "\"column\" needs a \"value\".");
        require(column || !value, "\"value\" needs a \"column\". To set the row's entry of b, use \"target\".");
        require(
                !column || update.getValues() == null,
                "Give either \"column\" and \"value\", or \"values\"; not both.");
        require(
                update.getFrom() == null || update.getValues() instanceof List,
                "\"from\" goes only with an array of \"values\".");
        require(
                content || update.getOp() == Op.DELETE || update.getOp() == Op.REPLACE,
                "The update changes nothing; give \"column\" and \"value\", or \"values\", \"target\" or \"weight\".");
    }

    private static @Nullable Double weight(Update update) {
        Double weight = update.getWeight();
        if (weight != null && !(weight >= 0 && weight <= RowChange.MAX_VALUE)) {
            throw new MalformedRecordException("\"weight\" is " + weight + ", and must be from 0 to 1e100.");
        }
        return weight;
    }

    private static RowChange.Op op(Op op) {
        return switch (op) {
            case SET -> RowChange.Op.SET;
            case ADD -> RowChange.Op.ADD;
            case REPLACE -> RowChange.Op.REPLACE;
            case DELETE -> RowChange.Op.DELETE;
        };
    }

    private static SparseVector entries(Update update) {
        if (update.getValues() != null) {
            return InputFields.values(update.getValues(), update.getFrom() == null ? 0 : update.getFrom());
        }
        if (update.getColumn() == null) {
            return SparseVector.EMPTY;
        }
        Scalar value = InputFields.scalar("value", update.getValue());
        return new SparseVector(
                new Label[] {InputFields.label("column", update.getColumn())},
                new double[] {value.re()},
                value.isReal() ? null : new double[] {value.im()});
    }

    private static String strictUtf8(byte[] key) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(key))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new MalformedRecordException(TOMBSTONE_KEY);
        }
    }
}
