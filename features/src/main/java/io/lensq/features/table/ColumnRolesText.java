package io.lensq.features.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** A choice as JSON. It is a class of its own so that a fit, which stores nothing, does not start Jackson. */
final class ColumnRolesText {
    private static final int VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    record Stored(int version, ColumnRoles choice) {}

    private ColumnRolesText() {}

    static String write(ColumnRoles choice) {
        try {
            return JSON.writeValueAsString(new Stored(VERSION, choice));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    static ColumnRoles read(String text) {
        try {
            JsonNode stored = JSON.readTree(text);
            if (stored.path("version").asInt() != VERSION
                    || !stored.path("choice").isObject()) {
                throw new IllegalArgumentException("the stored choice of features is not of version " + VERSION);
            }
            return JSON.treeToValue(stored, Stored.class).choice();
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "the stored choice of features is damaged: " + e.getOriginalMessage(), e);
        }
    }
}
