package io.lensq.internal.topology.task;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.store.Blob;
import io.lensq.internal.store.MemoryStore;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FragmentsTest {
    private final MemoryStore store = new MemoryStore();

    @Test
    void messagesOfTwoSendersComeApartHoweverTheyInterleave() {
        byte[] first = random(2 * Blob.PIECE_BYTES);
        byte[] second = random(2 * Blob.PIECE_BYTES + 1);
        List<byte[]> ofFirst = Fragments.split("0_1", first);
        List<byte[]> ofSecond = Fragments.split("0_10", second);

        assertThat(Fragments.join(store, ofSecond.get(0))).isNull();
        assertThat(Fragments.join(store, ofFirst.get(0))).isNull();
        assertThat(Fragments.join(store, ofSecond.get(1))).isNull();
        assertThat(Fragments.join(store, ofFirst.get(1))).isEqualTo(first);
        assertThat(Fragments.join(store, ofSecond.get(2))).isEqualTo(second);
        assertThat(store.values).isEmpty();
    }

    @Test
    void fragmentsOfFormatOneAreJoined() {
        HexFormat hex = HexFormat.of();

        assertThat(Fragments.join(store, hex.parseHex("0146" + "03305f31" + "00" + "00" + "aabb")))
                .isNull();
        assertThat(store.dump()).isEqualTo("46305f310000 01aabb\n");
        assertThat(Fragments.join(store, hex.parseHex("0146" + "03305f31" + "01" + "01" + "cc")))
                .asHexString()
                .isEqualTo("AABBCC");
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(length).nextBytes(bytes);
        return bytes;
    }
}
