package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.Decoding;
import io.lensq.internal.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a plan from a follower's flags and a sample of each of its topics. */
public final class Planner {
    /** A plan names each field up to three times, and must fit in one record. */
    private static final int MAX_PLAN_BYTES = 900_000;

    private static final int GENERATION_DIGITS = 8;
    private static final int FIELDS_SEARCHED_FOR_IDS = 200;

    private final FollowSpec spec;
    private final List<TopicSample> samples;
    private final SourceTopic topic;
    private final SampleFields fields;
    private final Map<String, Integer> scales = new TreeMap<>();
    private final @Nullable String groupBy;
    private final List<RowNaming> namings;
    private final SampleTable table;
    private final List<String> notes = new ArrayList<>();

    private Planner(FollowSpec spec, List<TopicSample> samples) {
        this.spec = spec;
        this.samples = samples;
        this.topic = samples.get(0).topic();
        fields = new SampleFields(samples);
        spec.scales().forEach((name, scale) -> scales.put(fields.find(name, "--scale"), scale));
        groupBy = spec.groupBy() == null ? null : fields.find(spec.groupBy(), "--group-by");
        namings = samples.stream()
                .map(sample -> RowNaming.choose(
                        sample.topic(),
                        sample,
                        new SampleFields(List.of(sample)).find(spec.features().ids(), "--id"),
                        spec.keyNamesRows()))
                .toList();
        table = new SampleTable(samples, namings, spec.merge(), scales);
    }

    /**
     * Each sample must hold a row.
     *
     * @param samples of the followed topic, and of any joined one
     * @param existing the definition of a model that keeps the rows that it has
     * @throws BadInputException if the flags do not fit them
     */
    public static Plan plan(FollowSpec spec, List<TopicSample> samples, Optional<FeatureDefinition> existing) {
        return new Planner(spec, samples).plan(existing);
    }

    private Plan plan(Optional<FeatureDefinition> existing) {
        RowNaming naming = namings.get(0);
        notes.add(naming.describe()
                + (spec.merge() ? " A record changes only the fields that it has." : "")
                + (spec.join() == null ? "" : " The records of " + spec.join() + " add their fields to it.")
                + (groupBy == null ? "" : " Each value of " + groupBy + " has a model of its own."));
        samples.forEach(sample -> notes.addAll(sample.decoding().describe()));
        Decoding decoding = samples.get(0).decoding();
        FeatureDefinition features = reconcile(choose(), existing);

        noteOmittedZeros(features);
        noteRepeatedIds(features);
        if (samples.size() > 1 && !table.hasJoinedRows()) {
            notes.add("None of the first records of " + spec.join() + " has a row of " + topic.name()
                    + ". Check that both name a row in the same way.");
        }
        Plan plan = new Plan(
                spec.usesNewerFlags() || !decoding.readsAsReleased() ? Plan.VERSION : Plan.FIRST_VERSION,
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
                FeatureDefinition.choosesFields(spec.features()) ? fields.all() : List.of(),
                List.copyOf(notes),
                false,
                decoding.readsAsReleased() ? null : decoding,
                spec.join() == null ? null : input(samples.get(1), namings.get(1)));
        if (plan.toJson().length > MAX_PLAN_BYTES) {
            throw topic.error(
                    "the names of the fields are too many or too long to be stored. Choose some with --columns.");
        }
        requireUsableRow(new RowRules(plan, features, field -> {}));
        return plan;
    }

    private static Input input(TopicSample sample, RowNaming naming) {
        return new Input(sample.topic().name(), sample.topic().id(), naming, sample.decoding());
    }

    private FeatureDefinition choose() {
        FeatureFlags flags = spec.features();
        List<String> candidates =
                new CandidateFields(flags, fields, table, notes::add).choose(samples, namings, groupBy);
        List<String> ignored = fields.find(flags.ignored(), "--ignore").stream()
                .filter(candidates::contains)
                .toList();
        return FeatureDefinition.choose(
                topic.name(),
                table.records(candidates),
                table.types(candidates),
                flags.toBuilder().ids(List.of()).ignored(ignored).build());
    }

    /** A formula learns its reference levels and knots once, so rows that are added must use those of the model. */
    private FeatureDefinition reconcile(FeatureDefinition chosen, Optional<FeatureDefinition> existing) {
        FeatureDefinition stored = existing.orElse(chosen);
        if (existing.isEmpty()
                || (stored.flags().formula() == null && chosen.flags().formula() == null)) {
            notes.add((chosen.flags().formula() == null ? "Chosen from " : "Learnt from ")
                    + Numbers.count(table.size(), "row") + ": " + String.join(" Note: ", chosen.describe()));
            List<String> changes = chosen.changesSince(stored);
            if (!changes.isEmpty()) {
                notes.add("The rows that " + spec.model() + " had before were made in another way: "
                        + String.join("; ", changes) + ". To be rid of them, pass --restart.");
            }
            return chosen;
        }
        if (!stored.flags().makesSameRowsAs(chosen.flags()) || !fields.all().containsAll(stored.fields())) {
            throw Failure.wrongCall(spec.model() + " has rows that were made in another way: "
                    + stored.describe().get(0)
                    + " Give the same formula, flags and fields, name another --model, or pass --restart to empty it.");
        }
        notes.add("As " + spec.model() + " has them: " + stored.describe().get(0));
        return stored;
    }

    private void noteRepeatedIds(FeatureDefinition features) {
        List<String> shown = fields.all().stream()
                .filter(field -> !field.equals(groupBy))
                .limit(FIELDS_SEARCHED_FOR_IDS)
                .toList();
        if (!spec.options().containsKey(Option.ERRORS.name())) {
            features.clusterAdvice(topic.name(), table.records(shown), table.types(shown))
                    .ifPresent(notes::add);
        }
    }

    private void noteOmittedZeros(FeatureDefinition features) {
        if (spec.merge()) {
            return;
        }
        Set<String> sparse = samples.get(0).fieldsThatMayOmitZeros();
        List<String> predictors =
                features.predictorFields().stream().filter(sparse::contains).toList();
        if (!predictors.isEmpty() && spec.features().missing() != MissingPolicy.ZERO) {
            notes.add(omittedZeros(predictors, "pass --missing zero."));
        }
        String target = spec.targetField();
        if (target != null
                && sparse.contains(target)
                && !Objects.toString(spec.features().formula()).contains("is.na")) {
            notes.add(omittedZeros(
                    List.of(target),
                    "write the target as ifelse(is.na(" + target + "), 0, " + target
                            + ") in a formula, since --missing zero never invents a target."));
        }
    }

    private static String omittedZeros(List<String> fields, String remedy) {
        return "Some records leave out " + BadInputException.list(fields)
                + ", and none has a 0 there. If the producer leaves out zeros, as Protobuf's JSON does, " + remedy;
    }

    /** A row with no target yet will do, since it can be predicted. */
    private void requireUsableRow(RowRules rules) {
        Function<JsonNode, Optional<String>> problem = row -> problem(rules, row);
        if (table.rows().map(problem).allMatch(Optional::isPresent)) {
            throw topic.error(
                    "the flags fit none of the first " + Numbers.count(table.size(), "record") + ". In the first, "
                            + table.rows().findFirst().flatMap(problem).orElseThrow());
        }
    }

    private static Optional<String> problem(RowRules rules, JsonNode record) {
        try {
            ModelRow row = rules.row(rules.cells(record, false));
            return row.exclusion() == null || (row.model() != null && row.values() != null)
                    ? Optional.empty()
                    : Optional.of(
                            row.exclusion().reason() + ". Pass --ignore for a field with gaps, or --missing zero.");
        } catch (Fault | MalformedRecordException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
