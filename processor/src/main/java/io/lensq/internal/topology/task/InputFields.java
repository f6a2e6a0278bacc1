package io.lensq.internal.topology.task;

import io.lensq.avro.Complex;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.ModelNames;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.RowChange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the fields that updates and commands share. Each method throws {@link MalformedRecordException}. */
public final class InputFields {
    private InputFields() {}

    public static String model(String name) {
        if (!ModelNames.isValid(name)) {
            throw new MalformedRecordException(
                    UserText.quote(name) + " cannot name a model; use " + ModelNames.RULE + ".");
        }
        return name;
    }

    public static Label label(String field, Object label) {
        try {
            return label instanceof Long number ? Label.of(number) : Label.of(label.toString());
        } catch (IllegalArgumentException e) {
            throw new MalformedRecordException("In \"" + field + "\", " + e.getMessage() + ".");
        }
    }

    public static Scalar scalar(String field, Object number) {
        Scalar value = number instanceof Complex z ? new Scalar(z.getRe(), z.getIm()) : Scalar.real((Double) number);
        if (!(value.abs() <= RowChange.MAX_VALUE)) {
            throw new MalformedRecordException("\"" + field + "\" holds a number of size " + value.abs()
                    + ", and the limit is 1e100; rescale it.");
        }
        return value;
    }

    /** Reads a map by label, or a run of columns that starts at {@code from}. */
    public static SparseVector values(Object values, long from) {
        if (values instanceof List<?> run) {
            return run(run, from);
        }
        Map<Label, Scalar> entries = new HashMap<>();
        ((Map<?, ?>) values).forEach((column, value) -> entries.put(label("values", column), scalar("values", value)));
        return SparseVector.of(entries);
    }

    private static SparseVector run(List<?> values, long from) {
        if (from < 0 || from - 1 > Long.MAX_VALUE - values.size()) {
            throw new MalformedRecordException(
                    "\"from\" is " + from + "; a run must lie within the columns 0 to " + Long.MAX_VALUE + ".");
        }
        Label[] columns = new Label[values.size()];
        double[] re = new double[columns.length];
        double[] im = null;
        for (int i = 0; i < columns.length; i++) {
            Scalar value = scalar("values", values.get(i));
            columns[i] = Label.of(from + i);
            re[i] = value.re();
            if (!value.isReal()) {
                im = im == null ? new double[columns.length] : im;
                im[i] = value.im();
            }
        }
        return new SparseVector(columns, re, im);
    }

    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new MalformedRecordException(otherwise);
        }
    }
}
