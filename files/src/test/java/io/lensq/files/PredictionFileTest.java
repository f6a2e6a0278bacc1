package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.features.ReadingOption;
import io.lensq.files.PredictionRow.Present;
import io.lensq.files.PredictionRow.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PredictionFileTest extends FileTestBase {
    private static final List<String> MODEL = List.of("Area", "city=Paris", "city=Rome", "room=12", "room=12b");

    @Test
    void theModelDecidesWhichColumnsAreIndicators() {
        assertThat(cases(file("room,CITY,area\n12,Rome,50\n"), MODEL))
                .containsExactly(new Present("0", Map.of("room=12", 1.0, "city=Rome", 1.0, "Area", 50.0)));
    }

    @Test
    void aTargetColumnIsToleratedEvenWithGapsOrWords() {
        String file = file("Area,price\n1,\n2,unknown\n3,4\n");
        assertThat(cases(file, List.of("Area"))).hasSize(3).allMatch(Present.class::isInstance);
        assertThat(cases(file("Area\n1\n"), List.of("Area"), "--target", "price", "--ignore", "note"))
                .hasSize(1);
    }

    @Test
    void skippedRowsKeepTheirPlaceAndName() {
        assertThat(cases(file("id,Area\na,1\nb,NA\nc,0\n"), List.of("Area"), "--id", "id"))
                .containsExactly(
                        new Present("a", Map.of("Area", 1.0)),
                        new Skipped("b", "column Area is missing"),
                        new Present("c", Map.of()));
    }

    @Test
    void aColumnThatTheFileLacksIsNotTakenAsZeroUnasked() {
        String file = file("Area,room\n5,12\n");
        assertThatThrownBy(() -> cases(file, MODEL)).hasMessageContainingAll("city", "--missing zero");
        assertThat(cases(file, MODEL, "--missing", "zero"))
                .containsExactly(new Present("0", Map.of("Area", 5.0, "room=12", 1.0)));
        assertThatThrownBy(() -> cases(file(Npy.doubles("(2,)", 1, 2)), List.of("0", "1")))
                .hasMessageContaining("lacks 1 column");
    }

    @Test
    void aValueThatTheModelNeverSawIsMentioned() {
        try (PredictionFile cases = PredictionFile.open(
                file("city\nOslo\nRome\n"), options(), List.of("city=Rome"), true, ReadingOption.NONE)) {
            assertThat(cases.notes()).anyMatch(note -> note.contains("no coefficient for city=Oslo"));
        }
    }

    @Test
    void libsvmNeedsNoTargets() {
        assertThat(cases(file("1:2 3:4\n9 1:5\n"), List.of("1", "3")))
                .containsExactly(new Present("0", Map.of("1", 2.0, "3", 4.0)), new Present("1", Map.of("1", 5.0)));
    }

    @Test
    void entriesAreGatheredInTheOrderInWhichRowsFirstAppear() {
        String file = file("r,c,v\nzoe,a,1\nann,y,2\nbob,a,3\nzoe,b,4\nzoe,a,5\n");
        assertThat(cases(file, List.of("a", "b"), "--entries", "r,c,v", "--target", "y"))
                .containsExactly(
                        new Present("zoe", Map.of("a", 5.0, "b", 4.0)),
                        new Present("ann", Map.of()),
                        new Present("bob", Map.of("a", 3.0)));
    }

    private static List<PredictionRow> cases(String file, List<String> model, String... flags) {
        List<PredictionRow> all = new ArrayList<>();
        try (PredictionFile cases = PredictionFile.open(file, options(flags), model, true, ReadingOption.NONE)) {
            cases.forEach(all::add);
        }
        return all;
    }
}
