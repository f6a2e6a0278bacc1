package io.lensq.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MutationTest {
    private static final int TRIALS = 20_000;
    private static final byte[] TELLING = {
        0, 1, 2, 127, -128, -1, '"', '\\', '{', '}', '[', ']', ':', ',', 'e', '-', '9'
    };

    private final Random random = new Random(5);

    @ParameterizedTest
    @EnumSource
    void aDamagedRecordGivesAWellFormedRecordOrAShortReason(Encoding encoding) {
        Wire wire = Wire.of(encoding, Map.of());
        Records records = new Records(3);
        int accepted = 0;
        for (int i = 0; i < TRIALS; i++) {
            SpecificRecord original = records.next();
            byte[] value = wire.encode("t", original);
            for (int n = random.nextInt(1, 4); n > 0 && value.length > 0; n--) {
                value = mutate(value);
            }
            SpecificRecord read;
            try {
                read = wire.decode(original.getClass(), new RecordHeaders(), value);
            } catch (MalformedRecordException e) {
                assertThat(e.getMessage()).hasSizeBetween(15, 600).doesNotContain("Exception", "Feature", "\n");
                continue;
            }
            accepted++;
            byte[] again = wire.encode("t", read);
            assertThat(wire.encode("t", wire.decode(original.getClass(), new RecordHeaders(), again)))
                    .isEqualTo(again);
        }
        assertThat(accepted).as("both outcomes are met").isBetween(TRIALS / 200, TRIALS / 2);
    }

    private byte[] mutate(byte[] value) {
        int at = random.nextInt(value.length);
        int end = Math.min(value.length, at + random.nextInt(12));
        byte[] noise = new byte[random.nextInt(1, 12)];
        Arrays.fill(noise, TELLING[random.nextInt(TELLING.length)]);
        return switch (random.nextInt(6)) {
            case 0 -> Arrays.copyOf(value, at);
            case 1 -> splice(value, at, at + 1, (byte) (value[at] ^ (1 << random.nextInt(8))));
            case 2 -> splice(value, at, at + 1, noise[0]);
            case 3 -> splice(value, at, at, noise);
            case 4 -> splice(value, at, end);
            default -> splice(value, at, at, Arrays.copyOfRange(value, at, end));
        };
    }

    private static byte[] splice(byte[] value, int from, int to, byte... replacement) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(value, 0, from);
        bytes.writeBytes(replacement);
        bytes.write(value, to, value.length - to);
        return bytes.toByteArray();
    }
}
