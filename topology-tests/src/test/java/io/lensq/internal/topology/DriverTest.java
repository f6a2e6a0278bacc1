package io.lensq.internal.topology;

import java.nio.file.Path;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a topology of its own. */
abstract class DriverTest {
    Driver lensq;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        lensq = new Driver(stateDir);
    }

    @AfterEach
    void stop() {
        try {
            lensq.assertEveryRecordFits();
        } finally {
            lensq.close();
        }
    }

    /** Gives the model the identity matrix, so that x is b. */
    void identity(String model, double... b) {
        for (int i = 0; i < b.length; i++) {
            lensq.update(model, "'row':%d,'column':%d,'value':1,'target':%s".formatted(i, i, b[i]));
        }
    }

    /** Checks the values of the columns 0, 1, 2 and so on. */
    static void assertValues(Map<String, Object> values, double... expected) {
        for (int j = 0; j < expected.length; j++) {
            Assertions.assertThat((Double) values.getOrDefault(Integer.toString(j), 0.0))
                    .as("column " + j)
                    .isCloseTo(expected[j], Assertions.within(1e-9 * Math.max(1, Math.abs(expected[j]))));
        }
    }
}
