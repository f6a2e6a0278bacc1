package io.lensq.features;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.table.ColumnEncoding;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.Field;
import io.lensq.features.table.MissingPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file to predict on cannot show by itself of how the model's own file was read. It is stored with the model as
 * JSON, so the names here must stay. A later release may add others.
 *
 * @param missingAsZero whether a missing cell counted as 0
 * @param decimal null unless the user gave it, or the file had decimal commas
 * @param fields the columns that had a unit, or were dates
 */
public record FileConventions(
        List<String> na,
        List<String> notNa,
        boolean missingAsZero,
        @Nullable DecimalMark decimal,
        List<Field> fields) {
    /** For a file that needed nothing special, and for a model that came from no file. */
    public static final FileConventions PLAIN = new FileConventions(List.of(), List.of(), false, null, List.of());

    public FileConventions {
        na = List.copyOf(na);
        notNa = List.copyOf(notNa);
        fields = List.copyOf(fields);
    }

    public static FileConventions of(FeatureFlags flags, List<Field> features) {
        DecimalMark decimal = flags.decimal();
        List<Field> telling = new ArrayList<>();
        for (Field field : features) {
            if (field.encoding() instanceof ColumnEncoding.Numbers numbers && numbers.mark() == DecimalMark.COMMA) {
                decimal = DecimalMark.COMMA;
            }
            if (field.encoding() instanceof ColumnEncoding.Days || !field.unit().isEmpty()) {
                telling.add(field);
            }
        }
        return new FileConventions(flags.na(), flags.notNa(), flags.missing() == MissingPolicy.ZERO, decimal, telling);
    }

    /**
     * This reading, and what an earlier file of the same model showed about the columns that this one says nothing of.
     * A file of corrections may well have no cell with a marker or a unit.
     */
    public FileConventions over(FileConventions earlier) {
        Map<String, Field> byLabel = new LinkedHashMap<>();
        Stream.concat(earlier.fields.stream(), fields.stream()).forEach(field -> byLabel.put(field.label(), field));
        return new FileConventions(
                na.isEmpty() ? earlier.na : na,
                notNa.isEmpty() ? earlier.notNa : notNa,
                missingAsZero || earlier.missingAsZero,
                decimal == null ? earlier.decimal : decimal,
                List.copyOf(byLabel.values()));
    }

    /** A sentence for each column that an earlier file of the same model had in another unit. */
    public List<String> conflictsWith(FileConventions earlier) {
        Map<String, String> units = new HashMap<>();
        earlier.fields.forEach(field -> units.put(field.label(), field.unit()));
        return fields.stream()
                .filter(field -> !field.unit().isEmpty()
                        && !units.getOrDefault(field.label(), "").isEmpty())
                .filter(field -> !field.unit().equals(units.get(field.label())))
                .map(field -> "Column " + field.label() + " is in " + field.unit() + ", and an earlier file had it in "
                        + units.get(field.label())
                        + ". Nothing is converted, so rows that stay from that file do not match.")
                .toList();
    }

    /** The flags, with just these markers of missing cells. */
    FeatureFlags marking(FeatureFlags flags) {
        return flags.toBuilder()
                .na(na)
                .notNa(notNa)
                .missing(missingAsZero ? MissingPolicy.ZERO : flags.missing())
                .build();
    }

    /** The flags of a file to predict on, with what they leave open taken from here. */
    public FeatureFlags complete(FeatureFlags flags, boolean policyWasGiven) {
        return flags.toBuilder()
                .na(Stream.concat(na.stream().filter(marker -> !flags.notNa().contains(marker)), flags.na().stream())
                        .toList())
                .notNa(Stream.concat(notNa.stream(), flags.notNa().stream()).toList())
                .missing(missingAsZero && !policyWasGiven ? MissingPolicy.ZERO : flags.missing())
                .build();
    }
}
