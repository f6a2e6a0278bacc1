package io.lensq.internal.topology.shard;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SharedTransactionTest {
    private long seconds;
    private final SharedTransaction transaction = new SharedTransaction(() -> seconds * 1_000_000_000);

    @Test
    void workAddsUpOverRecordsAndHeartbeatsUntilTheCommitThatFollowsThem() {
        transaction.join("a");
        transaction.join("b");
        for (int merge = 0; merge < 3; merge++) {
            assertThat(transaction.isLate()).isFalse();
            transaction.beforeRecord();
            seconds += 2;
        }
        transaction.beforeTick("a");
        transaction.beforeTick("b");
        assertThat(transaction.isLate()).isTrue();

        transaction.beforeTick("a");
        assertThat(transaction.isLate()).isFalse();
        seconds += 6;
        transaction.beforeRecord();
        assertThat(transaction.isLate()).isFalse();
    }
}
