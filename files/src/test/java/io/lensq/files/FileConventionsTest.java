package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.features.ReadingOption;
import io.lensq.files.PredictionRow.Present;
import io.lensq.files.PredictionRow.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A file to predict on is read as the fitted one was. */
class FileConventionsTest extends FileTestBase {
    private List<String> columns;
    private ReadingOption reading;

    @Test
    void aCodeMatchesHoweverItIsSpelt() {
        fit("code,zone,y\n1,north,1\n2,north,2\n", "--categorical", "code");
        assertThat(cases("code,zone\n1.0,NORTH\n"))
                .containsExactly(new Present("0", Map.of("code=1", 1.0, "zone=north", 1.0)));
    }

    @Test
    void anotherUnitIsRefused() {
        fit("mass,y\n1 kg,1\n2 kg,2\n");
        assertThat(cases("mass\n3\n")).containsExactly(new Present("0", Map.of("mass", 3.0)));
        assertThatThrownBy(() -> cases("mass\n3000 g\n")).hasMessageContainingAll("in g", "in kg");
    }

    @Test
    void markersAndTheOrderOfDatesCarryOver() {
        fit(
                "day,land,x,y\n31/01/1970,NA,1,1\n01/02/1970,ZA,-9,2\n",
                "--columns=day,land,x",
                "--categorical=land",
                "--not-na=NA",
                "--na=-9");
        assertThat(cases("day,land,x\n01/02/1970,NA,5\n01/02/1970,NA,-9\n"))
                .containsExactly(
                        new Present("0", Map.of("day", 31.0, "land=NA", 1.0, "x", 5.0)),
                        new Skipped("1", "column x is missing"));
    }

    @Test
    void aDecimalCommaSettlesADoubtButNotAProgramsPoint() {
        fit("x;z;y\n1,5;1;1\n2,25;1;2\n");
        assertThat(cases("x;z\n1,234;0\n")).containsExactly(new Present("0", Map.of("x", 1.234)));
        assertThat(cases("x\tz\n1.234\t0\n")).containsExactly(new Present("0", Map.of("x", 1.234)));
    }

    @Test
    void missingCellsCountAsZeroAgainButMissingColumnsDoNot() {
        fit("a,b,y\n1,,1\n2,3,2\n", "--missing", "zero");
        assertThat(cases("a,b\n4,\n")).containsExactly(new Present("0", Map.of("a", 4.0)));
        assertThatThrownBy(() -> cases("a\n4\n")).hasMessageContaining("lacks 1 column");
    }

    @Test
    void theStoredTextStaysReadableWithLaterFieldsInIt() {
        fit("mass,y\n1 kg,1\n2 kg,2\n", "--na=-9");
        assertThat(ReadingOption.fromText("""
                {"na":["-9"],"notNa":[],"missingAsZero":false,"decimal":null,"later":1,
                 "fields":[{"name":"mass","label":"mass","encoding":{"as":"numbers","mark":"POINT","unit":"kg"}}]}""").conventions()).isEqualTo(reading.conventions());
    }

    private void fit(String text, String... flags) {
        String[] all = Stream.concat(Stream.of(flags), Stream.of("--target=y")).toArray(String[]::new);
        try (Dataset dataset = open(file(text), all)) {
            columns = dataset.columns();
            reading = ReadingOption.fromText(
                    (String) dataset.reading().modelOptions(Map.of()).get("reading"));
        }
    }

    private List<PredictionRow> cases(String text) {
        List<PredictionRow> all = new ArrayList<>();
        try (PredictionFile cases = PredictionFile.open(file(text), options(), columns, true, reading)) {
            cases.forEach(all::add);
        }
        // A model of release 1.1.0 has only the conventions, and must be served alike.
        List<PredictionRow> guessed = new ArrayList<>();
        try (PredictionFile cases = PredictionFile.open(
                file(text), options(), columns, true, new ReadingOption(reading.conventions(), null, Map.of()))) {
            cases.forEach(guessed::add);
        }
        assertThat(guessed).isEqualTo(all);
        return all;
    }
}
