package io.lensq.internal.passes;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;

/** What a shard says after one slice of a survey or a pass: a tag, then the fields in order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public sealed interface PassReport {
    void write(ByteWriter out);

    static PassReport read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 'u' -> new Unfinished(in.count());
            case 'l' -> new Lost();
            case 'c' -> new ComplexValue();
            case 'w' -> new TooManyColumns();
            case 's' ->
                new Survey(in.list(ByteReader::label), ColumnMoments.read(in), ColumnMoments.read(in), in.bool());
            case 'p' -> new Products(in.array(), in.array(), in.array(), in.array(), in.f64());
            default -> throw new IllegalStateException("A shard's report has the unknown tag " + tag + ".");
        };
    }

    /** Ask again. So many rows have been visited. */
    record Unfinished(long rows) implements PassReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('u').count(rows);
        }
    }

    /** The shard has forgotten the survey, as when its task has moved. */
    record Lost() implements PassReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('l');
        }
    }

    record ComplexValue() implements PassReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('c');
        }
    }

    record TooManyColumns() implements PassReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('w');
        }
    }

    /**
     * The shard's columns, in the order that all vectors to and from it then take.
     *
     * @param target as one column, with an entry in every row
     * @param allKept whether every row stays decoded, so that passes are quick
     */
    record Survey(List<Label> columns, ColumnMoments moments, ColumnMoments target, boolean allKept)
            implements PassReport {
        @Override
        public void write(ByteWriter out) {
            moments.write(out.u8('s').list(columns, ByteWriter::label));
            target.write(out);
            out.bool(allKept);
        }
    }

    /**
     * The outcome of a pass. For each ridge, let r = b + offset − Ax and s = offset − Ap.
     *
     * @param products AᵀWr and AᵀWs over the training rows, laid out as {@link PassVectors#values}
     * @param sums Σwr and Σws over the training rows, laid out as {@link PassVectors#offsets}
     * @param training Σwr², Σwrs and Σws² for each ridge in turn
     * @param heldOut the same over the rows left out
     * @param heldOutMass the weight of those rows
     */
    record Products(double[] products, double[] sums, double[] training, double[] heldOut, double heldOutMass)
            implements PassReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('p')
                    .array(products)
                    .array(sums)
                    .array(training)
                    .array(heldOut)
                    .f64(heldOutMass);
        }
    }
}
