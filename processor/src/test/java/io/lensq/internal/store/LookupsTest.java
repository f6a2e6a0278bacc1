package io.lensq.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookupsTest {
    private static final Key PREFIX = Key.of('r');

    private final MemoryStore store = new MemoryStore();

    @Test
    void agreesWithGetsAtAnyDensityAndInAnyOrder() {
        Random random = new Random(1);
        store.put(Key.of('s').bytes(), new byte[1]);
        random.ints(8000, 0, 20_000).forEach(n -> store.put(key(n), key(n)));
        for (int round = 0; round < 200; round++) {
            int from = random.nextInt(22_000);
            List<byte[]> keys =
                    new ArrayList<>(random.ints(random.nextInt(1500), from, from + 1 + random.nextInt(30_000))
                            .sorted()
                            .distinct()
                            .mapToObj(LookupsTest::key)
                            .toList());
            if (round % 10 == 0) {
                Collections.shuffle(keys, random);
            }

            assertThat(Lookups.getAll(store, PREFIX, keys))
                    .isDeepEqualTo(keys.stream().map(store::get).toArray(byte[][]::new));
        }
    }

    @Test
    void newKeysAtTheEndCostNoReadEach() {
        store.put(key(0), new byte[1]);

        Lookups.getAll(store, PREFIX, keys(1, 1));

        assertThat(store.reads).isZero();
    }

    @Test
    void keysFarApartCostLittleMoreThanTheirGets() {
        IntStream.range(0, 100_000).forEach(n -> store.put(key(n), new byte[1]));

        Lookups.getAll(store, PREFIX, keys(0, 100));

        assertThat(store.reads).isBetween(1000L, 1150L);
    }

    private static List<byte[]> keys(int first, int gap) {
        return IntStream.range(0, 1000).mapToObj(n -> key(first + n * gap)).toList();
    }

    private static byte[] key(int number) {
        return PREFIX.number(number).bytes();
    }
}
