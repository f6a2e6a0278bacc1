package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureMap;
import io.lensq.features.table.JsonFields;
import io.lensq.features.table.MappedRecord;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.Decimals;
import io.lensq.follow.decode.Placeholder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns records into rows as a plan says, in two steps: to the cells that the plan uses, and from those. Thread-safe. */
public final class RowRules {
    private static final int NOT_USED = -1;

    private final Plan plan;
    private final FeatureMap features;
    private final List<String> featureFields;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Consumer<String> newFields;

    /** The consumer hears the name of a field that the first records lacked, each time that it comes. */
    public RowRules(Plan plan, Consumer<String> newFields) {
        this.plan = plan;
        this.features = FeatureMap.fromText(plan.features());
        this.featureFields = features.fields();
        this.newFields = plan.knownFields().isEmpty() ? name -> {} : newFields;
        plan.knownFields().forEach(name -> positions.put(name, NOT_USED));
        for (int i = 0; i < featureFields.size(); i++) {
            positions.put(featureFields.get(i), i);
        }
    }

    /**
     * The cells of the fields that the features use, and last the value of {@code --group-by}. A missing one is null.
     *
     * @throws Fault if one cannot be read
     */
    public List<@Nullable String> cells(JsonNode row) {
        List<@Nullable String> cells = new ArrayList<>(Collections.nCopies(featureFields.size() + 1, null));
        JsonFields.forEach(row, (name, value) -> {
            if (value.isNull()) {
                return;
            }
            if (name.equals(plan.groupBy())) {
                cells.set(featureFields.size(), RowLabels.text(scaled(name, value, plan.scales())));
            }
            Integer position = positions.get(name);
            if (position == null) {
                newFields.accept(name);
            } else if (position != NOT_USED && cells.set(position, cell(scaled(name, value, plan.scales()))) != null) {
                throw Fault.repeated(name);
            }
        });
        return cells;
    }

    /** Text with a point is a decimal already, as a connector sends it after a change of its mode. */
    static JsonNode scaled(String name, JsonNode value, Map<String, Integer> scales) {
        Integer scale = scales.get(name);
        if (scale == null || !(value.isTextual() || value.isBinary())) {
            return value;
        }
        String text = value.asText();
        return Placeholder.matches(text) || Decimals.bytes(text).length == 0 ? value : Decimals.read(text, scale);
    }

    static String cell(JsonNode value) {
        return value.isNull() ? "" : value.isArray() ? JsonFields.LIST : value.asText();
    }

    /** The field that a cell comes from. */
    public String field(int position) {
        return position < featureFields.size() ? featureFields.get(position) : String.valueOf(plan.groupBy());
    }

    /** Throws {@link MalformedRecordException} if a cell cannot be used. */
    public ModelRow row(List<@Nullable String> cells) {
        Map<String, String> record = new HashMap<>(2 * cells.size());
        for (int i = 0; i < featureFields.size(); i++) {
            record.put(featureFields.get(i), Objects.requireNonNullElse(cells.get(i), ""));
        }
        MappedRecord mapped = features.map(record);
        if (mapped instanceof MappedRecord.Invalid invalid) {
            throw new MalformedRecordException(invalid.reason() + scaleAdvice(invalid.reason(), record));
        }
        String group = cells.get(featureFields.size());
        String model = group == null ? onlyModel() : GroupNames.of(plan.model(), group);
        if (mapped instanceof MappedRecord.Incomplete lacking) {
            return new ModelRow(model, lacking.entries(), lacking.target(), null, lacking.reason());
        }
        MappedRecord.Complete row = (MappedRecord.Complete) mapped;
        String gap = model == null ? "column " + plan.groupBy() + " is missing" : null;
        if (gap != null && features.flags().missing() == MissingPolicy.ERROR) {
            throw new MalformedRecordException(gap + ". Fill it in, or pass --missing skip.");
        }
        return new ModelRow(
                model, row.entries(), row.target(), features.flags().weight() == null ? null : row.weight(), gap);
    }

    /** A column that was empty in the first records could not be seen to hold such decimals. */
    private static String scaleAdvice(String reason, Map<String, String> record) {
        return record.entrySet().stream()
                .filter(cell -> reason.startsWith(BadInputException.quote(cell.getValue()))
                        && UntypedFields.areBase64Decimals(List.of(cell.getValue())))
                .findFirst()
                .map(cell -> " If it is a base64 decimal, start again with --restart and --scale " + cell.getKey()
                        + "=DIGITS.")
                .orElse("");
    }

    /** Null under {@code --group-by}. */
    public @Nullable String onlyModel() {
        return plan.groupBy() == null ? plan.model() : null;
    }
}
