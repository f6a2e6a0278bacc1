package io.lensq.follow.plan;

import io.lensq.follow.decode.Decoding;

/**
 * A topic that a follower reads. It is stored as JSON, so the names here must stay.
 *
 * @param topicId changes when the topic is deleted and made again
 */
public record Input(String topic, String topicId, RowNaming naming, Decoding decoding) {}
