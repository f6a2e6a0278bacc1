package io.lensq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Update;
import io.lensq.client.internal.json.Json;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class BuildersTest {
    @Test
    void consecutiveColumnsMakeARunAndOthersAMap() {
        assertJson(row().values(new double[] {1, 0}).value(2, 3).set(), "'row':7,'values':[1.0,0.0,3.0]");
        assertJson(row().values(9, new double[] {1}).add(), "'row':7,'op':'add','values':[1.0],'from':9");
        assertJson(row().value(4, 1).value(2, 3).value(5, 2).set(), "'row':7,'values':{'4':1.0,'2':3.0,'5':2.0}");
        assertJson(row().value(4, 1).values(Map.of("age", 2)).set(), "'row':7,'values':{'4':1.0,'age':2.0}");
    }

    @Test
    void everyKindOfUpdateCanBeBuilt() {
        assertJson(Updates.observation("m").target(new Complex(1.0, 2.0)).set(), "'target':{'re':1.0,'im':2.0}");
        assertJson(row().replace(), "'row':7,'op':'replace','values':{}");
        assertJson(Updates.row("m", "a/b").delete(), "'row':'a/b','op':'delete'");
    }

    @Test
    void aBuiltUpdateDoesNotChangeWithItsBuilder() {
        UpdateBuilder builder = row().value(0, 1);
        Update first = builder.set();
        builder.value(1, 2);
        assertThat(first.getValues()).isEqualTo(List.of(1.0));
    }

    @Test
    void mistakesAreRefusedBeforeTheyAreSent() {
        assertThatThrownBy(() -> row().value(3, 1).value("3", 2)).hasMessageContaining("twice");
        assertThatThrownBy(() -> row().target(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> row().value(-1, 1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> row().target(1).delete()).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void keysKeepARowsUpdatesAndAModelsCommandsTogether() {
        assertThat(Updates.key(row().delete())).isEqualTo("m/7");
        assertThat(Updates.key(Updates.observation("m").target(1).set())).isNull();
        assertThat(Commands.key(Commands.drop("m"))).isEqualTo("m");
    }

    @Test
    void everyKindOfCommandCanBeBuiltAndHasAnIdOfItsOwn() {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("rank", 10);
        options.put("window", Duration.ofDays(30));
        options.put("ridge", null);
        assertCommand(
                Commands.configure("m", options), "'configure','options':{'rank':10,'window':'2592000s','ridge':null}");
        assertCommand(Commands.solve("m", Map.of("intercept", true)), "'solve','options':{'intercept':true}");
        assertCommand(Commands.query("m", List.of("age")), "'query','columns':['age']");
        assertCommand(Commands.sample("m", 5), "'sample','count':5");
        assertCommand(Commands.outliers("m", 5), "'outliers','count':5");
        assertCommand(Commands.contrast("m", Map.of("a", -1), 0.9), "'contrast','values':{'a':-1.0},'level':0.9");
        assertCommand(Commands.predict("m", Map.of("age", 2)), "'predict','values':{'age':2.0}");
        assertCommand(Commands.predict("m", new double[] {2}), "'predict','values':[2.0]");
        assertCommand(
                Commands.predictComplex("m", Map.of("z", new Complex(0.0, 1.0))),
                "'predict','values':{'z':{'re':0.0,'im':1.0}}");
        assertThat(Commands.drop("m").getId()).isNotEqualTo(Commands.drop("m").getId());
    }

    private static UpdateBuilder row() {
        return Updates.row("m", 7);
    }

    private static void assertCommand(Command command, String fields) {
        assertJson(command, "'command':" + fields);
    }

    private static void assertJson(SpecificRecord record, String fields) {
        assertThat(Json.write(record)).endsWith(("'model':'m'," + fields + "}").replace('\'', '"'));
    }
}
