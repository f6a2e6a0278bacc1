package io.lensq.follow.plan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.common.Failure;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a follower has settled for good. It is stored as JSON, so the names here must stay.
 *
 * @param generation new with each {@code --restart}, so that no offset, topic or folder of an earlier one is used again
 * @param partitions of the follower's own topics
 * @param flags those that it was made from
 * @param features the text of a {@link FeatureMap}
 * @param scales by field, as the records spell it
 * @param knownFields all that the first records had, unless {@code --columns} chose among them
 * @param notes sentences on what was chosen
 * @param retired whether a restart has begun to remove its models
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
        boolean retired) {
    static final int VERSION = 1;

    /** With the longest prefix and Streams' suffixes, a topic's name then stays within Kafka's 249 characters. */
    private static final int NAME_IN_ID = 64;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The follower's consumer group, which also starts the names of its own topics. */
    public String applicationId(Topics topics) {
        return topics.prefix() + ".follow." + model.substring(0, Math.min(model.length(), NAME_IN_ID)) + "."
                + generation;
    }

    /** Throws {@link Failure} if following this way would mix two kinds of row in one model. */
    public void requireSame(FollowSpec spec, SourceTopic source) {
        String remedy = " pass --restart to empty " + model + " and read the topic anew.";
        if (!topic.equals(source.name())) {
            throw Failure.wrongCall(model + " follows the topic " + topic + ". Name another --model, or" + remedy);
        }
        if (!topicId.equals(source.id())) {
            throw Failure.wrongCall("The topic " + topic + " was deleted and made again since " + model
                    + " began to follow it. Name another --model, or" + remedy);
        }
        if (!flags.equals(spec.rowFlags(naming.keyImplied()))) {
            String given = flags.entrySet().stream()
                    .map(flag -> (flag.getKey() + " " + String.join(",", flag.getValue())).strip())
                    .collect(Collectors.joining(" "));
            throw Failure.wrongCall("These flags would change the rows of " + model + ", which were made with " + given
                    + ". Give those flags, or" + remedy);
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
                true);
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
            if (tree.path("version").asInt() != VERSION) {
                throw Failure.of("A later release of lensq has run this follower. Run that release, or a later one.");
            }
            return JSON.treeToValue(tree, Plan.class);
        } catch (IOException e) {
            throw Failure.of("The stored plan of this follower is damaged: " + Failure.rootMessage(e), e);
        }
    }
}
