package io.lensq.internal.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BytesTest {
    private static final List<Label> LABELS = List.of(
            Label.of(0),
            Label.of(1),
            Label.of(2),
            Label.of(4),
            Label.of((1L << 53) + 1),
            Label.of(Long.MAX_VALUE - 1),
            Label.of(Long.MAX_VALUE),
            Label.of(""),
            Label.of("07"),
            Label.of("9223372036854775808"),
            Label.of("😀".repeat(64)));
    private static final double[] NUMBERS = {0, 1, 255, 256, -1, 0.5, 0.1, 1e-320, 1e100, 16_777_217};

    @Test
    void anyVectorComesBackExactly() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 3000; round++) {
            int kinds = 1 + random.nextInt(NUMBERS.length);
            Map<Label, Scalar> values = new HashMap<>();
            for (int left = random.nextInt(12); left > 0; left--) {
                double im = round % 3 == 0 ? NUMBERS[random.nextInt(kinds)] : 0;
                values.put(LABELS.get(random.nextInt(LABELS.size())), new Scalar(NUMBERS[random.nextInt(kinds)], im));
            }
            ByteReader in = new ByteReader(
                    new ByteWriter().vector(SparseVector.of(values)).toArray());

            assertThat(in.vector().toMap()).isEqualTo(values);
            assertThat(in.hasMore()).isFalse();
            assertLookupsAgree(
                    values,
                    LABELS.stream().filter(label -> random.nextBoolean()).toArray(Label[]::new));
        }
    }

    private static void assertLookupsAgree(Map<Label, Scalar> values, Label[] wanted) {
        ByteReader in =
                new ByteReader(new ByteWriter().vector(SparseVector.of(values)).toArray());
        int[] places = new int[wanted.length];
        int count = in.locateLabels(wanted, places);
        double[] re = in.numbersAt(count, places);
        double[] im = in.numbersAt(count, places);

        for (int i = 0; i < wanted.length; i++) {
            assertThat(places[i] < 0 ? null : new Scalar(re[i], im[i])).isEqualTo(values.get(wanted[i]));
        }
    }

    @Test
    void anyLabelComesBackExactly() {
        byte[] bytes = new ByteWriter().list(LABELS, ByteWriter::label).toArray();

        assertThat(new ByteReader(bytes).list(ByteReader::label)).isEqualTo(LABELS);
    }

    @Test
    void aVectorHasTheDocumentedLayout() {
        SparseVector vector = SparseVector.of(Map.of(
                Label.of(0), Scalar.real(1),
                Label.of(1), Scalar.real(2),
                Label.of(6), Scalar.real(3),
                Label.of("a"), Scalar.real(4)));

        assertThat(HexFormat.of().formatHex(new ByteWriter().vector(vector).toArray()))
                .isEqualTo("04" + "0002" + "05" + "010161" + "01" + "01020304" + "00");
    }

    @Test
    void aNewerFormatIsRefused() {
        assertThatThrownBy(() -> new Format("row", 1).reader(new byte[] {2})).hasMessageContaining("has format 2");
    }
}
