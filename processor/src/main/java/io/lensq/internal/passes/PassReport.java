package io.lensq.internal.passes;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;

/** What a shard says, in the words of release 1.1.0, after one slice of a survey or a pass: a tag, then the fields in order. */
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
            case 'p' -> new Products(GradientPass.Result.read(in));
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

    /** {@code allKept} says whether every row stays decoded, so that passes are quick. */
    record Survey(List<Label> columns, ColumnMoments moments, ColumnMoments target, boolean allKept)
            implements PassReport {
        /** No two columns are known to share their first row. */
        public ColumnSurvey.Result asResult() {
            return new ColumnSurvey.Result(
                    columns,
                    moments,
                    columns.stream().mapToDouble(Label::hashCode).toArray(),
                    target);
        }

        @Override
        public void write(ByteWriter out) {
            moments.write(out.u8('s').list(columns, ByteWriter::label));
            target.write(out);
            out.bool(allKept);
        }
    }

    record Products(GradientPass.Result result) implements PassReport {
        @Override
        public void write(ByteWriter out) {
            result.write(out.u8('p'));
        }
    }
}
