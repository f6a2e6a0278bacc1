package io.lensq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.Updates;
import org.junit.jupiter.api.Test;

class SentColumnsTest {
    @Test
    void runsMapsAndSingleEntriesEachNameTheirColumnsOnce() {
        SentColumns sent = new SentColumns();

        sent.add(Updates.row("m", 0).values(4, new double[] {1, 2}).set());
        sent.add(Updates.row("m", 1).value("age", 1).value(5, 1).set());
        sent.add(new Update("m", 2L, Op.SET, 9L, 1.0, null, null, null));
        sent.add(Updates.row("m", 0).delete());

        assertThat(sent.labels()).containsExactly("4", "5", "age", "9");
    }
}
