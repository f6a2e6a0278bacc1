package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A decoded key or value.
 *
 * @param typed whether its schema told its decimals and dates, which have then been converted
 */
record Payload(JsonNode tree, boolean typed) {}
