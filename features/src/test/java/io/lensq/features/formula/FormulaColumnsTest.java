package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormulaColumnsTest {
    private final FormulaColumns columns = FormulaColumns.of(
            "y ~ log(km) * zone + C(hour(at)):zone + poly(age, 2) + I(zone == 'a:b') + offset(log(n)) | store");

    @Test
    void aLevelMayHoldColonsAndEqualSigns() {
        assertThat(List.of("zone", "zone=port", "zone=12:30", "zone=a=b:c=d"))
                .allMatch(label -> columns.isLevelOf("zone", label));
        assertThat(List.of("zones", "log(km):zone=port", "zone=a:b:hour(at)=7"))
                .noneMatch(label -> columns.isLevelOf("zone", label));
    }

    @Test
    void anEffectOrATagIsOfNoTermButOfItsField() {
        assertThat(columns.termOf("store=3")).isEqualTo(-1);
        assertThat(columns.isLevelOf("store", "store=3")).isTrue();
        assertThat(columns.uses("store", "store=3")).isTrue();
        assertThat(columns.uses("zone", "store=3")).isFalse();
    }

    @Test
    void aTermIsKnownByItsFieldsItsVariablesAndItself() {
        String label = "zone=port:hour(at)=7";
        assertThat(List.of("zone", "at", "hour(at)", "C(hour( at ))", "zone:hour(at)"))
                .allMatch(field -> columns.uses(field, label));
        assertThat(List.of("km", "hour", "port")).noneMatch(field -> columns.uses(field, label));
        assertThat(columns.usesOnly(List.of("zone", "at"), label)).isTrue();
        assertThat(columns.usesOnly(List.of("zone", "km"), label)).isFalse();
    }

    @Test
    void onlyATermOfCategoriesIsASetOfIndicators() {
        assertThat(columns.setOf("zone=port:hour(at)=7")).contains("zone:hour(at)");
        assertThat(Stream.of("log(km):zone=port", "poly(age,2)1", "store=3")
                        .flatMap(label -> columns.setOf(label).stream()))
                .isEmpty();
    }

    @Test
    void labelsAreOrderedAsInTheTableOfR() {
        List<String> ordered = List.of(
                "log(km)",
                "zone=b",
                "zone=c",
                "poly(age,2)1",
                "poly(age,2)2",
                "I(zone=='a:b')",
                "log(km):zone=b",
                "zone=b:hour(at)=9",
                "zone=c:hour(at)=9",
                "zone=b:hour(at)=10",
                "offset(log(n))",
                "store=9",
                "store=10");
        assertThat(ordered.stream().sorted().sorted(columns.order())).containsExactlyElementsOf(ordered);
        assertThat(ordered.stream().map(columns::termOf)).containsExactly(0, 1, 1, 2, 2, 3, 4, 5, 5, 5, 6, -1, -1);
    }

    @Test
    void aReferenceLevelIsToldFromASlip() {
        Learnt learnt = new Learnt(Map.of("zone", "a"), Map.of());
        assertThat(List.of("zone=a", "log(km):zone=a")).allMatch(label -> columns.namesReference(label, learnt));
        assertThat(List.of("zone=aa", "store=a", "log(km)")).noneMatch(label -> columns.namesReference(label, learnt));
    }
}
