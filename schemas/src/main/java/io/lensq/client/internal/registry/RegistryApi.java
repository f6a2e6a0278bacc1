package io.lensq.client.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.registry.RegistryHttp.Answer;
import io.lensq.client.internal.schema.Fault;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The routes of Confluent's Schema Registry API that lensq uses. Only the registry's own word that a schema is missing
 * or unusable is a {@link Fault}; any doubt is a {@link RegistryUnavailableException}, so that good records wait.
 */
final class RegistryApi {
    private static final Set<Integer> NO_SUCH_SUBJECT_VERSION_OR_SCHEMA = Set.of(40401, 40402, 40403);
    private static final int MOST_REFERENCES = 100;
    private static final String CHECK_URL = "check that schema.registry.url is the root of its API";

    private final RegistryHttp http;

    RegistryApi(RegistryHttp http) {
        this.http = http;
    }

    /** Some registries find an id only under the subject given, though a producer may have used another. */
    RegisteredSchema fetch(SchemaId id, @Nullable String subject) {
        if (subject != null && id instanceof SchemaId.Serial) {
            String route = id.route() + "?subject=" + encoded(subject);
            Answer answer = http.get(route);
            if (answer.isOk()) {
                return schema(id, route, answer);
            }
        }
        return schema(id, id.route(), http.get(id.route()));
    }

    /** Registering a schema that the subject already has changes nothing. */
    SchemaId.Serial register(String subject, String schema) {
        return idOf(subjectRoute(subject) + "/versions", schema, "check the subject's mode and earlier versions");
    }

    SchemaId.Serial lookUp(String subject, String schema) {
        return idOf(subjectRoute(subject), schema, "register lensq's schema file under that subject");
    }

    private SchemaId.Serial idOf(String route, String schema, String remedy) {
        Answer answer = http.postSchema(route, schema);
        JsonNode id = answer.body().path("id");
        if (!answer.isOk() || !id.isInt()) {
            throw answer.unusable(route, answer.body().has("error_code") ? remedy : CHECK_URL);
        }
        return new SchemaId.Serial(id.intValue());
    }

    private RegisteredSchema schema(SchemaId id, String route, Answer answer) {
        JsonNode body = body(answer, route, "names " + id + ", which");
        List<RegisteredSchema.Reference> references = new ArrayList<>();
        addReferences(id, body, references, new HashSet<>());
        return new RegisteredSchema(
                id,
                body.path("schemaType").asText(RegisteredSchema.AVRO),
                body.path("schema").asText(),
                references);
    }

    private void addReferences(
            SchemaId id, JsonNode schema, List<RegisteredSchema.Reference> references, Set<String> fetched) {
        for (JsonNode reference : schema.path("references")) {
            String route =
                    subjectRoute(inContextOf(schema, reference.path("subject").asText())) + "/versions/"
                            + reference.path("version").asInt();
            if (fetched.add(route)) {
                if (fetched.size() > MOST_REFERENCES) {
                    throw new Fault("names " + id + ", with more than " + MOST_REFERENCES + " references; inline them");
                }
                JsonNode body = body(http.get(route), route, "names " + id + ", with a reference that");
                addReferences(id, body, references, fetched);
                references.add(new RegisteredSchema.Reference(
                        reference.path("name").asText(), body.path("schema").asText()));
            }
        }
    }

    private JsonNode body(Answer answer, String route, String startOfFault) {
        if (saysMissing(answer)) {
            throw new Fault(
                    startOfFault + " the Schema Registry does not have; write it through the registry that lensq uses");
        }
        if (!answer.isOk() || !answer.body().path("schema").isTextual()) {
            throw answer.unusable(route, CHECK_URL);
        }
        return answer.body();
    }

    /** A bare 404 may come from a wrong URL, or from a registry too old for GUIDs. Only the latter answers elsewhere. */
    private boolean saysMissing(Answer answer) {
        if (answer.status() != 404) {
            return false;
        }
        int code = answer.body().path("error_code").asInt();
        if (NO_SUCH_SUBJECT_VERSION_OR_SCHEMA.contains(code)) {
            return true;
        }
        // Without any code the 404 is a proxy's, which may be gone by the next request.
        return answer.body().has("error_code")
                && http.get("/schemas/types").body().isArray();
    }

    /** A reference that names no context, as in {@code :.context:subject}, is in that of the schema that has it. */
    private static String inContextOf(JsonNode schema, String reference) {
        String owner = schema.path("subject").asText();
        boolean inherits = owner.startsWith(":.") && !reference.startsWith(":.");
        return inherits ? owner.substring(0, owner.indexOf(':', 1) + 1) + reference : reference;
    }

    private static String subjectRoute(String subject) {
        return "/subjects/" + encoded(subject);
    }

    private static String encoded(String subject) {
        return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
