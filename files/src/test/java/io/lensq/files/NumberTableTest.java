package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTableTest extends FileTestBase {
    @Test
    void datesAndTextAreLeftOutAndGapsShow() {
        String file = file("date,day,A,B\n2024-01-02,Tue,,$1.5\n2024-01-09,Tue,2,$3\n");
        try (NumberTable table = NumberTable.open(file, new TextOptions())) {
            List<double[]> rows = new ArrayList<>();
            table.forEachRow(rows::add);
            assertThat(table.columns()).containsExactly("A", "B");
            assertThat(rows).containsExactly(new double[] {Double.NaN, 1.5}, new double[] {2, 3});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-02, 2024-01-03, false", "2024-01-03, 2024-01-02, true", "20240103, 20231229, true",
        "01/02/2024, 12/29/2023, true", "02.01.2024, 29.12.2023, true", "29.12.2023, 02.01.2024, false",
        "2 Jan 2024, 29 Dec 2023, true", "01/02/2024, 02/01/2024, false", "2024-01-03 16:00, 2024-01-02 16:00, true"
    })
    void datesThatClearlyFallMeanNewestFirst(String first, String second, boolean newestFirst) {
        try (NumberTable table =
                NumberTable.open(file("date,A\n" + first + ",1\n" + second + ",2\n"), new TextOptions())) {
            assertThat(table.newestFirst()).isEqualTo(newestFirst);
        }
    }
}
