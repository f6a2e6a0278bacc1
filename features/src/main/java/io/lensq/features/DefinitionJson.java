package io.lensq.features;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lensq.features.table.ColumnRoles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A definition as JSON. It is a class of its own so that a fit, which stores nothing, does not start Jackson. */
final class DefinitionJson {
    /** What release 1.1.0 reads. */
    private static final int FIRST_VERSION = 1;

    private static final int VERSION = 2;
    /** Far more than the option's 65,536 characters hold of any real definition. */
    private static final int MAX_UNPACKED_BYTES = 16 << 20;

    private static final ObjectMapper JSON = new ObjectMapper();

    record Stored(
            int version,
            ColumnRoles choice,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
            Map<String, Integer> scales) {}

    private DefinitionJson() {}

    static String writeRoles(ColumnRoles roles) {
        return tree(roles, Map.of()).toString();
    }

    static ColumnRoles readRoles(String text) {
        try {
            return stored(JSON.readTree(text)).choice();
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /**
     * The conventions stand at the top, where release 1.1.0 looks for them. It passes over the {@code definition}
     * beside them, which is an object, or else the same deflated and in base64.
     */
    static String writeReading(ReadingOption reading, boolean packed) {
        ObjectNode text = JSON.valueToTree(reading.conventions());
        if (reading.roles() != null) {
            JsonNode definition = tree(reading.roles().withoutNotes(), reading.scales());
            text.set("definition", packed ? TextNode.valueOf(pack(definition)) : definition);
        }
        return text.toString();
    }

    static ReadingOption readReading(String text) {
        try {
            JsonNode tree = JSON.readTree(text);
            if (!tree.isObject()) {
                throw new IllegalArgumentException("the stored definition of features is not a JSON object");
            }
            FileConventions conventions = JSON.readerFor(FileConventions.class)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(tree);
            JsonNode definition = tree.get("definition");
            if (definition == null) {
                return new ReadingOption(conventions, null, Map.of());
            }
            Stored stored = stored(definition.isTextual() ? unpack(definition.asText()) : definition);
            return new ReadingOption(
                    conventions, stored.choice(), Objects.requireNonNullElse(stored.scales(), Map.of()));
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private static JsonNode tree(ColumnRoles roles, Map<String, Integer> scales) {
        return JSON.valueToTree(new Stored(roles.flags().usesNewerFlags() ? VERSION : FIRST_VERSION, roles, scales));
    }

    private static Stored stored(JsonNode tree) throws IOException {
        int version = tree.path("version").asInt();
        if (version > VERSION) {
            throw new IllegalArgumentException("the stored definition of features is from a later release of lensq");
        }
        if (version < FIRST_VERSION || !tree.path("choice").isObject()) {
            throw new IOException("it has no version or no content");
        }
        return JSON.treeToValue(tree, Stored.class);
    }

    private static String pack(JsonNode definition) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            JSON.writeValue(out, definition);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static JsonNode unpack(String packed) throws IOException {
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
            return JSON.readTree(in.readNBytes(MAX_UNPACKED_BYTES));
        }
    }

    private static IllegalArgumentException damaged(IOException cause) {
        String detail = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : cause.getMessage();
        return new IllegalArgumentException("the stored definition of features is damaged: " + detail, cause);
    }
}
