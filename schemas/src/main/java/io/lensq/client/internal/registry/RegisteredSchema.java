package io.lensq.client.internal.registry;

import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.util.List;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * A schema as a registry holds it, in any of its languages.
 *
 * @param type {@code AVRO}, {@code PROTOBUF} or {@code JSON}
 * @param references all that it needs, each after those that it needs itself
 */
public record RegisteredSchema(SchemaId id, String type, String text, List<Reference> references) {
    public static final String AVRO = "AVRO";
    public static final String PROTOBUF = "PROTOBUF";
    public static final String JSON = "JSON";

    /** Another schema, under the name by which it is imported. */
    public record Reference(String name, String text) {}

    /** Throws {@link Fault} unless it is valid Avro. */
    public Schema toAvro() {
        if (!type.equals(AVRO)) {
            throw new Fault("names " + id + ", of type " + UserText.cut(type) + "; send Avro, or JSON with no framing");
        }
        // As in Avro's own file reader: older writers allowed names that are now refused, such as a.b-c.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        try {
            // The parser remembers their named types.
            references.forEach(reference -> parser.parse(reference.text));
            return parser.parse(text);
        } catch (RuntimeException e) {
            // The parser reports some faults, such as an undefined name, as NullPointerException.
            throw new Fault(
                    "names " + id + ", which is not valid Avro: " + UserText.cut(String.valueOf(e.getMessage()), 160));
        }
    }
}
