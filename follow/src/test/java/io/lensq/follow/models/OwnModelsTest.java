package io.lensq.follow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.router.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A follower's models against a processor that the test plays. */
class OwnModelsTest implements OwnModels.Outlet {
    private static final Map<String, Object> OPTIONS = Map.of("intercept", true, "reading", "{}");

    private final List<Command> sent = new ArrayList<>();
    private final Map<String, OptionalLong> stored = new HashMap<>();
    private final List<String> log = new ArrayList<>();
    private String refusal;

    @Test
    void aGroupGetsItsOptionsOnceAndAgainAfterADrop() {
        OwnModels models = start("g", Map.of());
        models.admit("m.a");
        models.admit("m.a");
        assertThat(models.prepareCommit()).isTrue();
        assertThat(stored).containsOnlyKeys("m.a");
        models.changed("m.a", Optional.of(listed(1)));

        models.changed("m.a", Optional.empty());
        models.admit("m.a");
        models.changed("m.a", Optional.of(listed(2)));
        models.save();

        assertThat(sent).extracting(Command::getOptions).containsExactly(OPTIONS, OPTIONS);
        assertThat(stored).containsEntry("m.a", OptionalLong.of(2));
        assertThat(models.failure()).isNotDone();
        assertThat(log).singleElement().asString().contains("m.a was dropped");
    }

    @Test
    void rowsOfAGroupThatIsRefusedAreNotCommitted() {
        OwnModels models = start("g", Map.of());
        refusal = "There are already 10000 models, which is the limit.";
        models.admit("m.a");

        assertThat(models.prepareCommit()).isFalse();
        assertThatThrownBy(() -> models.admit("m.a")).isInstanceOf(Fault.class).hasMessageContaining("limit");
        assertThat(models.failure()).isNotDone();
    }

    @Test
    void aGroupThatFoundNoRoomGetsItsOptionsOnceThereIs() {
        OwnModels models = start(
                "g",
                IntStream.range(0, Router.MAX_MODELS)
                        .boxed()
                        .collect(Collectors.toMap(i -> "other" + i, i -> listed(1))));
        assertThatThrownBy(() -> models.admit("m.a")).isInstanceOf(Fault.class);
        assertThat(sent).isEmpty();

        models.changed("other0", Optional.empty());
        models.admit("m.a");

        assertThat(sent).extracting(Command::getModel).containsExactly("m.a");
        assertThatThrownBy(() -> models.admit("m.b")).isInstanceOf(Fault.class);
    }

    @Test
    void optionsThatAreRefusedStopTheFollower() {
        OwnModels models = start("g", Map.of());
        refusal = "rank does not go with family.";
        models.admit("m.a");

        assertThat(models.prepareCommit()).isFalse();
        assertThat(models.failure().getNow(null)).hasMessageContainingAll("m.a", refusal);
    }

    @Test
    void anotherIncarnationIsNotTheFollowersButAListingOfAnEarlierReleaseSaysNothing() {
        start(null, Map.of("m", listed(1))).save();
        ModelRecord untold = new ModelRecord("", Map.of("reading", "{}"), OptionalLong.empty());

        assertThat(start(null, Map.of("m", listed(1))).failure()).isNotDone();
        assertThat(start(null, Map.of("m", untold)).failure()).isNotDone();
        assertThat(start(null, Map.of("m", listed(2))).failure().getNow(null)).hasMessageContaining("--restart");
    }

    @Test
    void aWindowIsTheModelsOwn() {
        OwnModels models = start(null, Map.of("m", listed(1)));
        assertThat(models.window("m")).isEmpty();

        models.changed(
                "m", Optional.of(new ModelRecord("", Map.of("reading", "{}", "window", "2h"), OptionalLong.of(1))));

        assertThat(models.window(null)).contains(Duration.ofHours(2));
    }

    @Test
    void withNoProcessorTheCommitGoesAheadAndALateRefusalStillCounts() {
        Map<String, CompletableFuture<Boolean>> replies = Map.of("a", new CompletableFuture<>());
        ModelConfigurer configurer = new ModelConfigurer(replies::get, Duration.ZERO);
        configurer.configureBeforeCommit("a");
        assertThat(configurer.awaitReplies()).isTrue();

        replies.get("a").complete(false);

        assertThat(configurer.knows("a")).isFalse();
    }

    private OwnModels start(String groupBy, Map<String, ModelRecord> listed) {
        ObjectNode json;
        try (InputStream first = Plan.class.getResourceAsStream("/io/lensq/follow/topology/plan-1.json")) {
            json = (ObjectNode) new ObjectMapper().readTree(first);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Plan plan = Plan.fromJson(json.put("groupBy", groupBy).toString().getBytes(StandardCharsets.UTF_8));
        return new OwnModels(
                new PlanStore.Stored(plan, Map.copyOf(stored)), OPTIONS, listed, this, new ThrottledWarnings(log::add));
    }

    private static ModelRecord listed(long incarnation) {
        return new ModelRecord("", Map.of("reading", "{}"), OptionalLong.of(incarnation));
    }

    @Override
    public CompletableFuture<Reply> submit(Command command) {
        sent.add(command);
        Reply reply = new Reply();
        reply.setStatus(refusal == null ? Status.OK : Status.ERROR);
        reply.setError(refusal);
        return CompletableFuture.completedFuture(reply);
    }

    @Override
    public void flush() {}

    @Override
    public void store(Map<String, OptionalLong> incarnations) {
        stored.putAll(incarnations);
    }
}
