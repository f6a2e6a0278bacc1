package io.lensq.features;

import io.lensq.features.formula.Formula;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.StoredExpression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model option {@code reading}: how the model's records become its rows.
 *
 * @param conventions all that release 1.1.0 stores and reads
 * @param roles the definition of features; null for a model of an earlier release, of a matrix or of plain updates
 * @param scales the digits after the point of decimals that come as base64, by field
 */
public record ReadingOption(
        FileConventions conventions, @Nullable ColumnRoles roles, Map<String, Integer> scales) {
    public static final String NAME = "reading";
    public static final ReadingOption NONE = new ReadingOption(FileConventions.PLAIN, null, Map.of());

    /** The processor's limit on an option, in release 1.1.0 too. */
    private static final int MAX_CHARS = 65_536;

    /** Throws {@link IllegalArgumentException} if the text is damaged, or from a later release. */
    public static ReadingOption fromText(String text) {
        return text.isEmpty() ? NONE : DefinitionJson.readReading(text);
    }

    /**
     * The given options, with this one and those that the rows imply. Of a table that is too wide for the option, only
     * the conventions are stored, or nothing.
     *
     * @throws BadInputException if the definition is too long, and a prediction could not do without it
     */
    public Map<String, @Nullable Object> modelOptions(Map<String, @Nullable Object> given) {
        Map<String, @Nullable Object> options = impliedOptions(given);
        Optional<String> text = toText();
        if (text.isEmpty() && roles != null && roles.flags().formula() != null) {
            throw new BadInputException("the formula's fields and knots need more than " + MAX_CHARS
                    + " characters to be stored. Use fewer terms.");
        }
        text.or(() -> new ReadingOption(conventions, null, scales).toText())
                .ifPresent(reading -> options.put(NAME, reading));
        return options;
    }

    /** The given options, with the fields of the tags, the effects and the offset as the rows spell them. */
    public Map<String, @Nullable Object> impliedOptions(Map<String, @Nullable Object> given) {
        Map<String, @Nullable Object> options = new LinkedHashMap<>(given);
        if (roles != null) {
            // A field that is a feature too must not stay among the tags.
            if (!roles.flags().tags().isEmpty()) {
                options.remove("tags");
            }
            options.putAll(roles.options());
            if (roles.formula() != null) {
                options.put("formula", roles.formula().text());
                options.put("intercept", Formula.parse(roles.formula().text()).hasIntercept());
            }
        }
        return options;
    }

    /** Null unless the model has one. */
    public @Nullable StoredExpression formula() {
        return roles == null ? null : roles.formula();
    }

    /** Throws {@link BadInputException} unless the flags give the model's own formula, or none where it has none. */
    public void requireSameFormula(FeatureFlags flags, String model, String remedy) {
        String stored = roles == null ? null : roles.flags().formula();
        StoredExpression expanded = formula();
        boolean same = (flags.formula() == null || stored == null || expanded == null)
                ? Objects.equals(flags.formula(), stored)
                : Stream.of(stored, expanded.text())
                        .map(Formula::parse)
                        .anyMatch(Formula.parse(flags.formula())::sameAs);
        if (!same) {
            throw new BadInputException("The rows of " + model + " were made with "
                    + (stored == null ? "no formula" : "--formula '" + stored + "'") + ". " + remedy);
        }
        if (roles != null
                && stored != null
                && flags.timeZone() != null
                && !flags.zone().normalized().equals(roles.flags().zone().normalized())) {
            throw new BadInputException("The rows of " + model + " were made with --time-zone "
                    + roles.flags().zone().normalized().getId().replaceFirst("^Z$", "UTC") + ". " + remedy);
        }
    }

    /** This reading, with what an earlier load of the same model showed about the columns that this one says nothing of. */
    public ReadingOption over(ReadingOption earlier) {
        FileConventions both = conventions.over(earlier.conventions);
        ColumnRoles all = roles == null ? earlier.roles : earlier.roles == null ? roles : roles.over(earlier.roles);
        return new ReadingOption(both, all == null ? null : all.withFlags(both.marking(all.flags())), earlier.scales);
    }

    /** A sentence for each way in which the rows of an earlier load mean something else than those of this one. */
    public List<String> conflictsWith(ReadingOption earlier) {
        List<String> sentences = new ArrayList<>(conventions.conflictsWith(earlier.conventions));
        List<String> changes = earlier.roles == null
                ? List.of()
                : roles == null ? List.of("this file is no table of rows") : RoleChanges.between(earlier.roles, roles);
        if (!changes.isEmpty()) {
            sentences.add("The model's earlier rows were made in another way: " + String.join("; ", changes)
                    + ". Those that stay do not match these. Drop the model first, or give the same flags.");
        }
        return sentences;
    }

    /** Whether the option has room for all of it. */
    public boolean fits() {
        return toText().isPresent();
    }

    private Optional<String> toText() {
        return Stream.of(false, true)
                .map(packed -> DefinitionJson.writeReading(this, packed))
                .filter(text -> text.length() <= MAX_CHARS)
                .findFirst();
    }
}
