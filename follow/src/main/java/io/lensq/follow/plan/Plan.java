package io.lensq.follow.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.client.internal.Wire;
import io.lensq.common.Failure;
import io.lensq.features.FeatureDefinition;
import io.lensq.follow.decode.Decoding;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.internal.options.Option;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a follower has settled for good. It is stored as JSON, so the names here must stay.
 *
 * @param version 1 if release 1.1.0 can follow by it, and else 2
 * @param generation new with each {@code --restart}, so that no offset, topic or folder of an earlier one is used again
 * @param partitions of the follower's own topics
 * @param flags those that it was made from
 * @param features the text of a {@link FeatureDefinition}
 * @param scales by field, as the records spell it
 * @param knownFields all that the first records had, unless the flags chose among them
 * @param notes sentences on what was chosen
 * @param retired whether a restart has begun to remove its models
 * @param decoding null if the topic is read as release 1.1.0 read it
 * @param join the topic of {@code --join}
 */
public record Plan(
        int version,
        String model,
        String generation,
        String topic,
        String topicId,
        int partitions,
        Map<String, List<String>> flags,
        RowNaming naming,
        String features,
        Map<String, Integer> scales,
        @Nullable String groupBy,
        List<String> knownFields,
        List<String> notes,
        boolean retired,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Decoding decoding,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Input join) {
    static final int FIRST_VERSION = 1;
    static final int VERSION = 2;

    /** With the longest prefix and Streams' suffixes, a topic's name then stays within Kafka's 249 characters. */
    private static final int NAME_IN_ID = 64;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The follower's consumer group, which also starts the names of its own topics. */
    public String applicationId(Topics topics) {
        return topics.prefix() + ".follow." + model.substring(0, Math.min(model.length(), NAME_IN_ID)) + "."
                + generation;
    }

    /** The joined topic, or else the followed one. */
    public Input input(boolean joined) {
        return joined
                ? Objects.requireNonNull(join)
                : new Input(topic, topicId, naming, decoding != null ? decoding : Decoding.released(naming.avroKeys()));
    }

    public List<Input> inputs() {
        return join == null ? List.of(input(false)) : List.of(input(false), join);
    }

    /** Whether a record changes only the fields that it has. */
    public boolean merges() {
        return flags.containsKey(FollowSpec.MERGE);
    }

    /** Whether a row is meant to come in several records. */
    public boolean assemblesRows() {
        return join != null || merges();
    }

    public boolean hasTimeField() {
        return flags.containsKey("--time");
    }

    /** Whether one of the follower's models could have this name. */
    public boolean mayOwn(String name) {
        return groupBy == null ? name.equals(model) : name.startsWith(model + ".");
    }

    /** The family changes no row, so a later start may name another. */
    public FeatureDefinition definition(FollowSpec spec) {
        FeatureDefinition stored = FeatureDefinition.fromText(features).withScales(scales);
        return spec.options().containsKey(Option.FAMILY.name())
                ? stored.withFamily(spec.features().family())
                : stored;
    }

    /** Reads one of the topics as was settled. */
    public RecordDecoder decoder(Input input, FollowSpec spec, Wire wire) {
        Set<String> fields = new LinkedHashSet<>(definition(spec).fields());
        fields.addAll(knownFields);
        fields.addAll(input.naming().ids());
        fields.addAll(Stream.ofNullable(groupBy).toList());
        return spec.decoder(input.topic(), wire).as(input.decoding(), fields, naming.namesRows());
    }

    /**
     * Throws {@link Failure} if following this way would mix two kinds of row in one model.
     *
     * @param sources the followed topic, and any joined one
     */
    public void requireSame(FollowSpec spec, List<SourceTopic> sources) {
        String remedy = " pass --restart to empty " + model + " and read the topic anew.";
        if (!topic.equals(spec.topic())) {
            throw Failure.wrongCall(model + " follows the topic " + topic + ". Name another --model, or" + remedy);
        }
        if (!flags.equals(spec.rowFlags(naming.keyImplied()))) {
            String given = flags.entrySet().stream()
                    .map(flag -> (flag.getKey() + " " + String.join(",", flag.getValue())).strip())
                    .collect(Collectors.joining(" "));
            throw Failure.wrongCall("These flags would change the rows of " + model + ", which were made with " + given
                    + ". Give those flags, or" + remedy);
        }
        for (int i = 0; i < sources.size(); i++) {
            if (!inputs().get(i).topicId().equals(sources.get(i).id())) {
                throw Failure.wrongCall("The topic " + sources.get(i).name() + " was deleted and made again since "
                        + model + " began to follow it. Name another --model, or" + remedy);
            }
        }
    }

    Plan asRetired() {
        return new Plan(
                version,
                model,
                generation,
                topic,
                topicId,
                partitions,
                flags,
                naming,
                features,
                scales,
                groupBy,
                knownFields,
                notes,
                true,
                decoding,
                join);
    }

    public byte[] toJson() {
        try {
            return JSON.writeValueAsBytes(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Plan fromJson(byte[] json) {
        try {
            JsonNode tree = JSON.readTree(json);
            if (tree.path("version").asInt() > VERSION) {
                throw Failure.of("A later release of lensq has run this follower. Run that release, or a later one.");
            }
            return JSON.treeToValue(tree, Plan.class);
        } catch (IOException e) {
            throw Failure.of("The stored plan of this follower is damaged: " + Failure.rootMessage(e), e);
        }
    }
}
