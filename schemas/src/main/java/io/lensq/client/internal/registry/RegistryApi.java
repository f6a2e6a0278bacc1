package io.lensq.client.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.registry.RegistryHttp.Answer;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Set;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The routes of Confluent's Schema Registry API that lensq uses. Only the registry's own word that a schema is missing
 * or unusable is a {@link Fault}; any doubt is a {@link RegistryUnavailableException}, so that good records wait.
 */
final class RegistryApi {
    private static final Set<Integer> NO_SUCH_SUBJECT_VERSION_OR_SCHEMA = Set.of(40401, 40402, 40403);
    private static final int MOST_REFERENCES = 32;
    private static final String CHECK_URL = "check that schema.registry.url is the root of its API";

    private final RegistryHttp http;

    RegistryApi(RegistryHttp http) {
        this.http = http;
    }

    /** Some registries find an id only under the subject given, though a producer may have used another. */
    Schema fetch(SchemaId id, @Nullable String subject) {
        // As in Avro's own file reader: older writers allowed names, such as hyphenated namespaces, that are now
        // refused.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION);
        if (subject != null && id instanceof SchemaId.Serial) {
            String route = id.route() + "?subject=" + encoded(subject);
            Answer answer = http.get(route);
            if (answer.isOk()) {
                return parse(id, route, answer, parser, new HashSet<>());
            }
        }
        return parse(id, id.route(), http.get(id.route()), parser, new HashSet<>());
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

    /** The parser remembers the named types of the references, which are fetched first. */
    private Schema parse(SchemaId id, String route, Answer answer, Schema.Parser parser, Set<String> fetched) {
        JsonNode body = answer.body();
        if (saysMissing(answer)) {
            String what = fetched.isEmpty() ? "which" : "with a reference that";
            throw new Fault("names " + id + ", " + what + " the Schema Registry does not have; write it through the"
                    + " registry that lensq uses");
        }
        if (!answer.isOk() || !body.path("schema").isTextual()) {
            throw answer.unusable(route, CHECK_URL);
        }
        String type = body.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new Fault("names " + id + ", of type " + UserText.cut(type) + "; send Avro, or JSON with no framing");
        }
        for (JsonNode reference : body.path("references")) {
            String referred =
                    subjectRoute(inContextOf(body, reference.path("subject").asText())) + "/versions/"
                            + reference.path("version").asInt();
            if (fetched.add(referred)) {
                if (fetched.size() > MOST_REFERENCES) {
                    throw new Fault("names " + id + ", with more than " + MOST_REFERENCES + " references; inline them");
                }
                parse(id, referred, http.get(referred), parser, fetched);
            }
        }
        try {
            return parser.setValidateDefaults(false).parse(body.path("schema").asText());
        } catch (RuntimeException e) {
            // The parser reports some faults, such as an undefined name, as NullPointerException.
            throw new Fault(
                    "names " + id + ", which is not valid Avro: " + UserText.cut(String.valueOf(e.getMessage()), 160));
        }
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
