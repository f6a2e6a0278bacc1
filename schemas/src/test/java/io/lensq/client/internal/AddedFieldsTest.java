package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.ExportedRow;
import io.lensq.avro.Outlier;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.avro.Status;
import io.lensq.client.internal.schema.AddedFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AddedFieldsTest {
    private final Reply reply = new Reply();

    @BeforeEach
    void fillIn() {
        reply.setId("c");
        reply.setStatus(Status.OK);
        reply.setPrediction(2.0);
        reply.setInterval(List.of(1.0, 3.0));
    }

    @Test
    void aConsumerOfTheFirstSchemasDecodesTheValueAndOursAddsTheHeader() throws IOException {
        Wire wire = Wire.of(Encoding.AVRO, Map.of());
        Headers headers = new RecordHeaders();
        Schema released = new Schema.Parser().parse(Files.readString(Path.of("src/main/avro/Reply.avsc")));

        byte[] value = wire.encode("t", headers, reply);

        assertThat(new BinaryMessageDecoder<GenericRecord>(GenericData.get(), released)
                        .decode(value)
                        .get("prediction"))
                .isEqualTo(2.0);
        assertThat(new String(headers.lastHeader("lensq.fields").value(), UTF_8))
                .isEqualTo("{\"interval\":[1.0,3.0]}");
        assertThat(wire.decode(Reply.class, headers, value)).isEqualTo(reply);
    }

    @Test
    void aPinnedReleaseKeepsItsSchemaAndWhatIsLaterGoesInTheHeader() throws IOException {
        Wire wire = Wire.of(Encoding.AVRO, Map.of("lensq.output.schemas", "1.1"));
        Headers headers = new RecordHeaders();
        Schema released = new Schema.Parser().parse(Files.readString(Path.of("src/main/avro/1.1/Reply.avsc")));
        Solution solution = (Solution) FixturesTest.records().get(4);
        solution.setStatistics(new Statistics(0.5, null, null, null, null));
        solution.getStatistics().setClusters(7L);
        reply.setSolution(solution);
        reply.setEstimate(4.0);

        byte[] value = wire.encode("t", headers, reply);

        assertThat(new BinaryMessageDecoder<GenericRecord>(GenericData.get(), released)
                        .decode(value)
                        .get("interval"))
                .isEqualTo(List.of(1.0, 3.0));
        assertThat(new String(headers.lastHeader("lensq.fields").value(), UTF_8))
                .isEqualTo("{\"solution\":{\"statistics\":{\"clusters\":7}},\"estimate\":4.0}");
        assertThat(wire.decode(Reply.class, headers, value)).hasToString(reply.toString());
    }

    @Test
    void aCommandTakesTheOldestSchemaThatHasItsAction() {
        assertThat(Stream.of(Action.DROP, Action.EXPORT, Action.CONTRAST)
                        .map(action -> AddedFields.oldestThatHolds(
                                        new Command("c", "m", action, null, null, null, null))
                                .number()))
                .containsExactly("1.0", "1.1", "1.2");
    }

    @Test
    void jsonCallsOutliersRows() {
        Wire wire = Wire.of(Encoding.JSON, Map.of());
        reply.setOutliers(List.of(new Outlier("7", 9.0, 1.0, 8.0)));

        byte[] value = wire.encode("t", reply);

        assertThat(new String(value, UTF_8))
                .endsWith("\"rows\":[{\"row\":\"7\",\"target\":9.0,\"prediction\":1.0,\"residual\":8.0}]}");
        assertThat(wire.decode(Reply.class, new RecordHeaders(), value)).isEqualTo(reply);

        reply.setOutliers(null);
        reply.setRows(List.of(new ExportedRow("7", Map.of("a", 0.1), 9.0, null, 5L)));
        assertThat(wire.decode(Reply.class, new RecordHeaders(), wire.encode("t", reply)))
                .isEqualTo(reply);
    }

    @Test
    void theSchemasThatHoldItAllNeedNoHeader() {
        Wire wire = Wire.of(Encoding.AVRO, Map.of("lensq.output.schemas", "1.1"));
        Headers headers = new RecordHeaders();

        byte[] value = wire.encode("t", headers, reply);

        assertThat(headers).isEmpty();
        assertThat(wire.decode(Reply.class, headers, value)).isEqualTo(reply);
    }
}
