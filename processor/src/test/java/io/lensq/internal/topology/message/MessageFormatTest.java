package io.lensq.internal.topology.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.client.Commands;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.Quota;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.topology.command.CommandTable;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.message.ToShard.Ask;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An inbox may hold these bytes when a later release starts on it. They must never change. */
class MessageFormatTest {
    private static final String JOB = "0900000000000000";
    private static final String TWO = "0000000000000040";
    private static final List<Label> ROWS = List.of(Label.of(3), Label.of("a"));
    private static final String ROWS_HEX = "02 06 0361";
    private static final SparseVector VECTOR = SparseVector.of(Map.of(Label.of(4), Scalar.real(2)));
    private static final String VECTOR_HEX = "0105 0102 00";

    @Test
    void messagesToShards() {
        byte[] change = new RowChange(Label.of(7), RowChange.Op.ADD, 300, VECTOR, Scalar.real(2))
                .write(new ByteWriter())
                .toArray();
        String changeHex = "0e 01 ac02" + VECTOR_HEX + "01 00" + TWO;
        Received received = new Received("t", 1, 2, null, new byte[] {5}, List.of(new RecordHeader("h", null)));

        assertBytes(new ToShard.Change("m", change, 1), "63 016d" + changeHex);
        assertBytes(
                new ToShard.Changes("m", List.of(change, change), 1), "62 016d 02 13" + changeHex + "13" + changeHex);
        assertBytes(
                new ToShard.RiskyIncrement("m", received, change, 1),
                "69 016d 0174 01 02 00 010105 01016800" + changeHex);
        assertBytes(new ToShard.ReleasePins("m", List.of(9L)), "72 016d 01" + JOB);
        assertBytes(new ToShard.SetWindow("m", 300), "77 016d ac02");
        assertBytes(new ToShard.Commit(""), "6b 00");
    }

    @Test
    void questions() {
        List<Quota> quotas = List.of(new Quota(2, 5));

        assertBytes(new Question.TakeCensus(300), "73 ac02");
        assertBytes(new Question.ReadAll(300), "61 ac02");
        assertBytes(new Question.DrawRows(quotas, 9, 300), "64 01" + TWO + "05" + JOB + "ac02");
        assertBytes(new Question.PinRows(9, quotas, 9), "70" + JOB + "01" + TWO + "05" + JOB);
        assertBytes(new Question.ReadPinned(9, ROWS), "72" + JOB + ROWS_HEX);
        assertBytes(new Question.Fetch(9, ROWS, ROWS), "66" + JOB + ROWS_HEX + "02 04 010161");
        assertBytes(
                new Question.DrawEntries(9, List.of(new Question.RowDraws(Label.of(3), 5, 9))),
                "65" + JOB + "01 06 05" + JOB);
        assertBytes(new Question.Drop(), "78");
    }

    @Test
    void messagesToCoordinators() {
        assertBytes(new ToCoordinator.Notice("m", 2, 300), "6e 016d 02 ac02");
        assertBytes(new ToCoordinator.Answer("m", 9, 2, true, new byte[] {5}), "61 016d" + JOB + "02 01 05");
        assertBytes(new QueuedCommand("m", "c", new byte[] {0x64}), "6f 016d 0163 64");
    }

    @Test
    void requests() {
        Map<String, Integer> features = Map.of("4", 2);
        assertBytes(Commands.configure("m", Map.of("rank", "2")), "63 01 0472616e6b 01 0132");
        assertBytes(Commands.solve("m", Collections.singletonMap("rank", null)), "73 01 0472616e6b 00");
        assertBytes(Commands.query("m", List.of("3", "a")), "71" + ROWS_HEX);
        assertBytes(Commands.sample("m", 300), "6d ac02");
        assertBytes(Commands.predict("m", features), "70" + VECTOR_HEX);
        assertBytes(Commands.drop("m"), "64");
        assertBytes(Commands.predict("m", features, 0.5), "69" + VECTOR_HEX + "000000000000e03f");
        assertBytes(Commands.coefficients("m", "3"), "43 0106");
        assertBytes(Commands.predictor("m", null), "50 00");
        assertBytes(Commands.export("m", null), "45 00 00 00");
        assertBytes(Commands.contrast("m", features, 0.5), "74" + VECTOR_HEX + "000000000000e03f");
        assertBytes(Commands.outliers("m", 300), "6f ac02");
    }

    @ParameterizedTest
    @EnumSource(Action.class)
    void everyCommandIsInTheTable(Action action) {
        Command command = Commands.drop("m");
        command.setCommand(action);
        command.setColumns(List.of());
        command.setCount(1L);

        assertThatThrownBy(() -> CommandTable.encode(command))
                .hasMessageStartingWith(action.name().toLowerCase(Locale.ROOT) + " takes no");
    }

    @Test
    void rowsAndModelsStayOnTheirPartitions() {
        Placement placement = new Placement(7);

        assertThat(IntStream.range(0, 8).map(row -> placement.shardOf(Label.of(row * 100L))))
                .containsExactly(0, 6, 5, 1, 6, 6, 4, 1);
        assertThat(placement.shardOf(Label.of("é"))).isEqualTo(4);
        assertThat(placement.coordinatorOf("model")).isEqualTo(5);
    }

    private static void assertBytes(Question<?> question, String hex) {
        assertBytes(new Ask("m", 9, question), "71 016d" + JOB + hex);
    }

    private static void assertBytes(Command command, String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        Request.Named read = CommandTable.decode(bytes);
        assertThat(CommandTable.encode(command)).isEqualTo(bytes);
        assertThat(read.action()).isEqualToIgnoringCase(command.getCommand().name());
        assertThat(read.request().write(new ByteWriter()).toArray()).isEqualTo(bytes);
    }

    private static void assertBytes(ToShard message, String hex) {
        assertThat(message.toBytes()).isEqualTo(formatOne(hex));
        assertThat(ToShard.read(formatOne(hex))).usingRecursiveComparison().isEqualTo(message);
    }

    private static void assertBytes(ToCoordinator message, String hex) {
        assertThat(message.toBytes()).isEqualTo(formatOne(hex));
        assertThat(ToCoordinator.read(formatOne(hex)))
                .usingRecursiveComparison()
                .isEqualTo(message);
    }

    private static byte[] formatOne(String hex) {
        return HexFormat.of().parseHex("01" + hex.replace(" ", ""));
    }
}
