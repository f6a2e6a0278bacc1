package io.lensq.cli.commands;

import static io.lensq.cli.Run.lensq;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitTest {
    @Test
    void aTableIsFittedWithAnInterceptAndReported(@TempDir Path folder) throws IOException {
        // By hand: slope 3/5 through the means (2.5, 4); the squares of the residuals sum to 0.2, those about the mean
        // to 2. So σ² is 0.1, and the variances are 0.1/5 for the slope and 0.1·(1/4 + 2.5²/5) for the intercept.
        Path table = Files.writeString(folder.resolve("t.csv"), "dose,y\n2,4\n1,3\n4,5\n3,4\n");

        assertThat(lensq("fit", table, "--target", "y").result().replaceAll(" +", " "))
                .containsSubsequence(
                        "(intercept) 2.5 0.3873 ", "dose 0.6 0.1414 4.24 ", "rows 4\n", "exact", "R² 0.9000");
    }
}
