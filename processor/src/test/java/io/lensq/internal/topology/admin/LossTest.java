package io.lensq.internal.topology.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LossTest {
    @Test
    void whatIsOutstandingIsEachLostOffsetThatIsNotAcknowledgedOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            List<Loss> lost = ranges(random);
            List<Loss> acknowledged = ranges(random);
            Set<String> expected = new HashSet<>(offsets(lost));
            offsets(acknowledged).forEach(expected::remove);

            assertThat(offsets(Loss.outstanding(lost, acknowledged))).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aNoteKeepsItsTextAndOneOfALaterReleaseIsPassedOver() {
        assertThat(Loss.parse("a.updates 3 10 25")).contains(new Loss("a.updates", 3, 10, 25));
        assertThat(new Loss("a.updates", 3, 10, 25).toNote()).isEqualTo("a.updates 3 10 25");
        assertThat(Loss.parse("a.updates 3 10 25 more")).isEmpty();
    }

    private static List<Loss> ranges(SplittableRandom random) {
        return random.longs(random.nextInt(6), 0, 30)
                .mapToObj(from -> new Loss("t", random.nextInt(2), from, from + 1 + random.nextInt(15)))
                .toList();
    }

    private static List<String> offsets(List<Loss> losses) {
        return losses.stream()
                .flatMap(loss ->
                        LongStream.range(loss.from(), loss.to()).mapToObj(offset -> loss.partition() + ":" + offset))
                .toList();
    }
}
