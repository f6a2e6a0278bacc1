package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.MappedRecord;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.JsonFields;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.Decimals;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.decode.SourceRecord;
import io.lensq.follow.plan.ModelRow.Exclusion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns records into rows as a plan says, in two steps: to the cells that the plan uses, and from those. Thread-safe. */
public final class RowRules {
    /** The cell of a field that a partial record sets to null. */
    public static final String EMPTIED = "\0";

    private final Plan plan;
    private final FeatureDefinition features;
    private final int groupPosition;
    private final int[] predictorPositions;
    private final Set<String> knownFields;
    private final NavigableMap<String, List<Integer>> positionsByField = new TreeMap<>();
    private final Consumer<String> newFields;

    /** The consumer hears the name of a field that the first records lacked, each time that it comes. */
    public RowRules(Plan plan, FeatureDefinition features, Consumer<String> newFields) {
        this.plan = plan;
        this.features = features;
        this.groupPosition = features.fields().size();
        this.predictorPositions =
                features.predictorFields().stream().mapToInt(features::position).toArray();
        this.knownFields = new HashSet<>(plan.knownFields());
        this.newFields = knownFields.isEmpty() ? name -> {} : newFields;
        for (int i = 0; i < (plan.groupBy() == null ? groupPosition : cellCount()); i++) {
            positionsByField
                    .computeIfAbsent(field(i), name -> new ArrayList<>())
                    .add(i);
        }
    }

    public int cellCount() {
        return groupPosition + 1;
    }

    /**
     * The cells of the fields that the features use, and last the value of {@code --group-by}. A missing one is null.
     *
     * @param partial whether the record changes only the fields that it has, so that a null makes a cell {@link #EMPTIED}
     * @throws Fault if one cannot be read
     */
    public List<@Nullable String> cells(JsonNode row, boolean partial) {
        List<@Nullable String> cells = new ArrayList<>(Collections.nCopies(cellCount(), null));
        List<String> nulls = new ArrayList<>();
        JsonFields.forEach(row, (name, value) -> {
            if (!value.isNull()) {
                put(name, value, cells);
            } else if (partial) {
                nulls.add(name);
            }
        });
        nulls.forEach(name -> empty(name, cells));
        return cells;
    }

    /** The same for a change. An event that holds only what has changed is partial, with or without {@code --merge}. */
    public List<@Nullable String> cells(SourceRecord change) {
        List<@Nullable String> cells = cells(change.row(), plan.merges());
        if (change.action() == SourceRecord.Action.MERGE) {
            for (int i = 0; i < cells.size(); i++) {
                if (cells.get(i) == null && change.changes(field(i))) {
                    cells.set(i, EMPTIED);
                }
            }
        }
        return cells;
    }

    private void put(String name, JsonNode value, List<@Nullable String> cells) {
        if (name.equals(plan.groupBy())) {
            cells.set(groupPosition, RowLabels.text(scaled(name, value, plan.scales())));
        }
        int position = features.position(name);
        if (position < 0) {
            if (!knownFields.contains(name)) {
                newFields.accept(name);
            }
        } else if (cells.set(position, features.cell(position, scaled(name, value, plan.scales()))) != null) {
            throw Fault.repeated(name);
        }
    }

    /** A null for {@code a} also empties {@code a.b}. In the order of characters, the slash follows the dot. */
    private void empty(String name, List<@Nullable String> cells) {
        Stream.concat(
                        Stream.ofNullable(positionsByField.get(name)),
                        positionsByField.subMap(name + ".", name + "/").values().stream())
                .flatMap(List::stream)
                .filter(position -> cells.get(position) == null)
                .forEach(position -> cells.set(position, EMPTIED));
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

    /** The field that a cell comes from. */
    public String field(int position) {
        return position < groupPosition ? features.fields().get(position) : String.valueOf(plan.groupBy());
    }

    /** Whether these cells, a placeholder or an emptied one aside, could be used. */
    public boolean areReadable(List<@Nullable String> cells) {
        List<@Nullable String> plain = new ArrayList<>(cells);
        plain.replaceAll(cell -> EMPTIED.equals(cell) || Placeholder.matches(cell) ? null : cell);
        return !(features.map(plain) instanceof MappedRecord.Invalid);
    }

    /** Throws {@link MalformedRecordException} if a cell cannot be used. */
    public ModelRow row(List<@Nullable String> cells) {
        MappedRecord mapped = features.map(cells);
        if (mapped instanceof MappedRecord.Invalid invalid) {
            throw new MalformedRecordException(invalid.reason() + scaleAdvice(invalid.reason(), cells));
        }

        String group = cells.get(groupPosition);
        String model = group == null ? onlyModel() : GroupNames.of(plan.model(), group);
        if (mapped instanceof MappedRecord.Filtered out) {
            return new ModelRow(model, out.entries(), out.target(), null, out.time(), Exclusion.FILTERED);
        }
        if (mapped instanceof MappedRecord.Incomplete part) {
            return new ModelRow(model, part.entries(), part.target(), null, part.time(), Exclusion.gap(part.reason()));
        }
        MappedRecord.Complete row = (MappedRecord.Complete) mapped;
        Double weight = features.flags().weight() == null ? null : row.weight();
        return new ModelRow(model, row.entries(), row.target(), weight, row.time(), model == null ? noGroup() : null);
    }

    /** Whether a field that a prediction needs has no cell, or with {@code all}, whether none has. */
    public boolean lacksFeatures(List<@Nullable String> cells, boolean all) {
        int lacking = 0;
        for (int position : predictorPositions) {
            lacking += cells.get(position) == null ? 1 : 0;
        }
        return lacking > 0 && (!all || lacking == predictorPositions.length);
    }

    private Exclusion noGroup() {
        String gap = "column " + plan.groupBy() + " is missing";
        if (features.flags().missing() == MissingPolicy.ERROR) {
            throw new MalformedRecordException(gap + ". Fill it in, or pass --missing skip.");
        }
        return Exclusion.gap(gap);
    }

    /** A column that was empty in the first records could not be seen to hold such decimals. */
    private String scaleAdvice(String reason, List<@Nullable String> cells) {
        for (int i = 0; i < groupPosition; i++) {
            String cell = cells.get(i);
            if (cell != null
                    && reason.startsWith(BadInputException.quote(cell))
                    && UntypedFields.areBase64Decimals(List.of(cell))) {
                return " If it is a base64 decimal, start again with --restart and --scale " + field(i) + "=DIGITS.";
            }
        }
        return "";
    }

    /** Null under {@code --group-by}. */
    public @Nullable String onlyModel() {
        return plan.groupBy() == null ? plan.model() : null;
    }
}
