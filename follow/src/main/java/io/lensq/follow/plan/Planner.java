package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.connection.report.Numbers;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FeatureMap;
import io.lensq.features.table.FieldType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a plan from a follower's flags and a sample of its topic. */
public final class Planner {
    /** A plan names each field up to three times, and must fit in one record. */
    private static final int MAX_FIELDS = 5000;

    private static final int MAX_PLAN_BYTES = 900_000;
    private static final int GENERATION_DIGITS = 8;

    /** How Debezium's flattening starts the names of the fields that it adds, such as {@code __ts_ms}. */
    private static final String ADDED_FIELD = "__";

    private final FollowSpec spec;
    private final SourceTopic topic;
    private final TopicSample sample;
    private final List<String> fields;
    private final ColumnNames names;
    private final Map<String, Integer> scales = new TreeMap<>();
    private final @Nullable String groupBy;
    private final RowNaming naming;
    private final SampleTable table;
    /** The fields that a flag gives a part, and that no rule leaves out. */
    private final Set<String> named = new HashSet<>();

    private final List<String> notes = new ArrayList<>();

    private Planner(FollowSpec spec, SourceTopic topic, TopicSample sample) {
        this.spec = spec;
        this.topic = topic;
        this.sample = sample;
        FeatureFlags flags = spec.features();
        fields = sample.fields();
        names = new ColumnNames(topic, fields, fields.size(), "");
        spec.scales().forEach((name, scale) -> scales.put(field(name, "--scale"), scale));
        groupBy = spec.groupBy() == null ? null : field(spec.groupBy(), "--group-by");
        named.addAll(fields(Stream.ofNullable(flags.target()).toList(), "--target"));
        named.addAll(fields(Stream.ofNullable(flags.weight()).toList(), "--weight"));
        named.addAll(fields(flags.columns(), "--columns"));
        named.addAll(fields(flags.categorical(), "--categorical"));
        naming = RowNaming.choose(topic, sample, fields(flags.ids(), "--id"), spec.keyed());
        table = new SampleTable(sample, naming, scales);
    }

    /**
     * The sample must hold a row.
     *
     * @throws BadInputException if the flags do not fit it
     */
    public static Plan plan(FollowSpec spec, SourceTopic topic, TopicSample sample) {
        return new Planner(spec, topic, sample).plan();
    }

    private Plan plan() {
        notes.add(
                naming.describe() + (groupBy == null ? "" : " Each value of " + groupBy + " has a model of its own."));
        FeatureFlags flags = spec.features();
        List<String> used = usedFields();
        if (used.size() > MAX_FIELDS) {
            throw topic.error("the records have " + used.size() + " fields, and the limit is " + MAX_FIELDS
                    + ". Choose some with --columns.");
        }
        refuseUnscaledDecimals(used);
        Map<String, FieldType> types = new HashMap<>();
        used.forEach(field -> table.type(field).ifPresent(type -> types.put(field, type)));
        FeatureMap features = FeatureMap.choose(
                topic.name(),
                table.records(used),
                types,
                flags.toBuilder()
                        .ids(List.of())
                        .ignored(fields(flags.ignored(), "--ignore").stream()
                                .filter(used::contains)
                                .toList())
                        .build());
        notes.add("Chosen from " + Numbers.count(table.size(), "row") + ": "
                + String.join(" Note: ", features.describe()));
        Plan plan = new Plan(
                Plan.VERSION,
                spec.model(),
                UUID.randomUUID().toString().substring(0, GENERATION_DIGITS),
                topic.name(),
                topic.id(),
                topic.partitions(),
                spec.rowFlags(naming.keyImplied()),
                naming,
                features.toText(),
                scales,
                groupBy,
                flags.columns().isEmpty() ? fields : List.of(),
                List.copyOf(notes),
                false);
        if (plan.toJson().length > MAX_PLAN_BYTES) {
            throw topic.error(
                    "the names of the fields are too many or too long to be stored. Choose some with --columns.");
        }
        requireUsableRecord(plan);
        return plan;
    }

    /** The target, the weight, and the fields among which the features are chosen. */
    private List<String> usedFields() {
        List<String> used = new ArrayList<>(fields);
        used.removeAll(fields(spec.features().ignored(), "--ignore").stream()
                .filter(field -> !named.contains(field))
                .toList());
        used.removeIf(field -> !named.contains(field)
                && (!spec.features().columns().isEmpty()
                        || field.equals(groupBy)
                        || naming.ids().contains(field)));
        Set<String> keyFields = sample.keyFields(naming.by() == RowNaming.By.KEY);
        leaveOut(used, keyFields::contains, "part of the key");
        boolean isTable = naming.changeEvents() || (naming.namesRows() && sample.hasKeysWithFields());
        if (isTable) {
            leaveOut(used, field -> field.startsWith(ADDED_FIELD), "added by the connector");
        }
        Predicate<String> dated = field -> !sample.isTyped() && UntypedFields.areDates(field, table.values(field));
        if (isTable) {
            leaveOut(used, dated, "whole numbers that look like dates or times; --columns takes them");
        } else {
            used.stream()
                    .filter(field -> !named.contains(field))
                    .filter(dated)
                    .forEach(field -> notes.add(
                            field + " looks like a date or a time. If it is no measurement, pass --ignore for it."));
        }
        return used;
    }

    private void leaveOut(List<String> used, Predicate<String> which, String reason) {
        List<String> left = used.stream()
                .filter(field -> !named.contains(field))
                .filter(which)
                .toList();
        if (!left.isEmpty()) {
            used.removeAll(left);
            notes.add("Left out " + BadInputException.list(left) + " (" + reason + ").");
        }
    }

    private void refuseUnscaledDecimals(List<String> used) {
        List<String> categorical = fields(spec.features().categorical(), "--categorical");
        List<String> decimals = used.stream()
                .filter(field -> !sample.isTyped() && !categorical.contains(field))
                .filter(field -> UntypedFields.areBase64Decimals(table.values(field).stream()
                        .filter(JsonNode::isTextual)
                        .map(JsonNode::asText)
                        .collect(Collectors.toSet())))
                .toList();
        if (!decimals.isEmpty()) {
            throw topic.error(
                    BadInputException.list(decimals) + (decimals.size() == 1 ? " holds" : " hold")
                            + " base64 decimals, and no schema gives their scale. Pass --scale "
                            + decimals.stream().map(field -> field + "=DIGITS").collect(Collectors.joining(","))
                            + ", or set the connector's decimal.handling.mode to double or string. If they are no numbers, pass --ignore or --categorical.");
        }
    }

    /** A record with no target yet will do, since it can be predicted. */
    private void requireUsableRecord(Plan plan) {
        RowRules rules = new RowRules(plan, field -> {});
        String firstProblem = null;
        for (TopicSample.Item item : sample.rows()) {
            String problem;
            try {
                ModelRow row = rules.row(rules.cells(item.value().row()));
                if (row.model() != null && row.values() != null) {
                    return;
                }
                problem = row.gap() + ". Pass --ignore for a field with gaps, or --missing zero.";
            } catch (Fault | MalformedRecordException e) {
                problem = e.getMessage();
            }
            firstProblem = firstProblem == null ? problem : firstProblem;
        }
        throw topic.error("the flags fit none of the first "
                + Numbers.count(sample.rows().size(), "record") + ". In the first, " + firstProblem);
    }

    private String field(String name, String flag) {
        return fields.get(names.findSingle(name, flag));
    }

    private List<String> fields(List<String> given, String flag) {
        return given.stream().map(name -> field(name, flag)).toList();
    }
}
