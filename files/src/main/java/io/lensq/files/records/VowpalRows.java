package io.lensq.files.records;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Scalar;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Quotes;
import io.lensq.files.input.TextSource;
import io.lensq.files.rows.Labels;
import io.lensq.files.rows.Rows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Vowpal Wabbit's lines: {@code target [weight] ['tag] |namespace[:scale] feature[:value] ... |...}. A feature's label is
 * {@code namespace^feature}, as in that program's audit output.
 */
public final class VowpalRows implements Rows {
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:[0-5]\\d(:.*)?");

    /** A target, a weight and a base. */
    private static final int MOST_NUMBERS = 3;

    private final TextSource text;
    private final FeatureFlags flags;
    private final MissingMarkers markers;
    private final Set<String> chosen;
    private final Set<String> ignored;
    private final Set<String> unmatched = new TreeSet<>();
    private boolean weighted;

    public VowpalRows(TextSource text, FeatureFlags flags) {
        this.text = text;
        this.flags = flags;
        markers = flags.markers();
        if (flags.target() != null
                || flags.weight() != null
                || flags.positive() != null
                || !flags.categorical().isEmpty()) {
            throw text.source()
                    .error(
                            "this is Vowpal Wabbit's format, whose lines give their own targets, weights and"
                                    + " features. Leave out --target, --weight, --positive and --categorical, or pass --format table.");
        }
        if (!flags.ids().isEmpty() && !flags.ids().equals(List.of("tag"))) {
            throw text.source().error("in Vowpal Wabbit's format only tags can name the rows. Pass --id tag.");
        }
        chosen = Set.copyOf(flags.columns());
        ignored = Set.copyOf(flags.ignored());
        unmatched.addAll(chosen);
        unmatched.addAll(ignored);
    }

    /** Whether the first lines are in this format, and not a table with bars between its cells. */
    public static boolean resembles(List<Line> head) {
        if (head.isEmpty()) {
            return false;
        }
        String[] first = sections(head.get(0));
        return first.length > 1
                && isOpening(first[0])
                && (isTelling(first) || !numbers(first[0]).isEmpty())
                && 2
                                * head.stream()
                                        .map(VowpalRows::sections)
                                        .filter(VowpalRows::isTelling)
                                        .count()
                        >= head.size();
    }

    private static boolean isTelling(String[] sections) {
        if (sections.length < 2 || !isOpening(sections[0])) {
            return false;
        }
        List<List<String>> groups =
                Arrays.stream(sections).skip(1).map(VowpalRows::words).toList();
        boolean hasPair = groups.stream()
                .flatMap(List::stream)
                .anyMatch(word -> word.indexOf(':') > 0
                        && isNumber(word.substring(word.lastIndexOf(':') + 1))
                        && !TIME_OF_DAY.matcher(word).find());
        // A table pads both sides of a bar or neither, and seldom has several words in every cell.
        boolean hasNamespace = sections[0].endsWith(" ") && !sections[1].startsWith(" ");
        boolean onlyLists = groups.stream().allMatch(group -> group.size() > 1);
        boolean hasTarget = sections[0].contains(" ") && !numbers(sections[0]).isEmpty();
        return hasPair || (onlyLists && (hasNamespace || hasTarget || sections[0].isEmpty()));
    }

    private static boolean isOpening(String section) {
        List<String> numbers = numbers(section);
        return numbers.size() <= MOST_NUMBERS
                && numbers.stream().allMatch(word -> Character.isDigit(word.charAt(word.length() - 1)));
    }

    private static boolean isNumber(String word) {
        return !Double.isNaN(DecimalMark.parsePlain(word));
    }

    private static String[] sections(Line line) {
        return String.join(" ", line.cells()).split("\\|", -1);
    }

    private static List<String> words(String section) {
        return section.isBlank() ? List.of() : List.of(SPACES.split(section.strip()));
    }

    /** The words before the first bar, without a tag: one that starts with an apostrophe, or touches the bar. */
    private static List<String> numbers(String opening) {
        List<String> words = words(opening);
        if (words.isEmpty()) {
            return words;
        }
        String last = words.get(words.size() - 1);
        // By the letter of the format, the 1 of "1|a" is a tag. Nobody means that.
        boolean tagged = last.startsWith("'") || (!opening.endsWith(" ") && (words.size() > 1 || !isNumber(last)));
        return tagged ? words.subList(0, words.size() - 1) : words;
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        long index = 0;
        try (Lines lines = text.cells(pass, Delimiter.SPACES, Quotes.NONE)) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                sink.accept(row(index++, line));
            }
        }
        if (!unmatched.isEmpty()) {
            throw text.source()
                    .error("no feature or namespace is named " + list(List.copyOf(unmatched))
                            + ". Check --columns and --ignore; a feature in a namespace is namespace^feature.");
        }
    }

    private FileRow row(long index, Line line) {
        String[] sections = sections(line);
        List<String> numbers = numbers(sections[0]);
        if (sections.length < 2 || numbers.size() > MOST_NUMBERS) {
            throw error(line, "a line has its target, then a bar and its features, as in 1.5 | area:40. Correct it.");
        }
        if (numbers.size() == MOST_NUMBERS && number(numbers.get(2), line) != 0) {
            throw error(
                    line,
                    "the third number is a base for the prediction, which is not read. Subtract it from the target.");
        }
        double target = numbers.isEmpty() ? Double.NaN : markers.screen(number(numbers.get(0), line));
        double weight = numbers.size() < 2 ? 1 : number(numbers.get(1), line);
        weighted |= numbers.size() > 1;
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 1; i < sections.length; i++) {
            addFeatures(sections[i], line, values);
        }
        Entries entries = Entries.named(
                values.keySet().toArray(String[]::new),
                values.values().stream().mapToDouble(Double::doubleValue).toArray());
        return new FileRow(
                index,
                line.number(),
                tag(words(sections[0]), numbers.size(), line),
                entries,
                Scalar.real(target),
                weight);
    }

    private @Nullable String tag(List<String> opening, int numbers, Line line) {
        if (flags.ids().isEmpty()) {
            return null;
        }
        String tag = opening.size() > numbers ? opening.get(numbers).replaceFirst("^'", "") : "";
        if (tag.isEmpty()) {
            throw error(line, "the row has no tag. Give it one, or leave out --id.");
        }
        return Labels.checked(tag, text.source(), line.number()).toString();
    }

    /** A feature that is given twice is summed. */
    private void addFeatures(String section, Line line, Map<String, Double> values) {
        List<String> words = words(section);
        boolean named = !words.isEmpty() && !section.startsWith(" ");
        String namespace = named ? name(words.get(0)) : "";
        double scale = named ? value(words.get(0), line) : 1;
        if (named && words.size() == 1 && words.get(0).contains(":")) {
            throw error(
                    line,
                    quote(words.get(0))
                            + " touches the bar, so it is a namespace with no features. Put a space before it.");
        }
        unmatched.remove(namespace);
        int unnamed = 0;
        for (String word : words.subList(named ? 1 : 0, words.size())) {
            String feature = word.startsWith(":") ? ":" + unnamed++ : name(word);
            String label = namespace.isEmpty() ? feature : namespace + "^" + feature;
            unmatched.remove(label);
            if ((chosen.isEmpty() || chosen.contains(label) || chosen.contains(namespace))
                    && !ignored.contains(label)
                    && !ignored.contains(namespace)) {
                values.merge(
                        Labels.checked(label, text.source(), line.number()).toString(),
                        scale * markers.screen(value(word, line)),
                        Double::sum);
            }
        }
    }

    private static String name(String word) {
        return word.contains(":") ? word.substring(0, word.indexOf(':')) : word;
    }

    private double value(String word, Line line) {
        return word.contains(":") ? number(word.substring(word.indexOf(':') + 1), line) : 1;
    }

    private double number(String word, Line line) {
        double value = DecimalMark.parsePlain(word);
        if (Double.isNaN(value) && (word.isEmpty() || !markers.marksNumber(word))) {
            throw error(line, quote(word) + " is not a number. Correct the line; a word is a feature as name=word.");
        }
        return value;
    }

    private BadInputException error(Line line, String problem) {
        return text.source().error(line.number(), problem);
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public boolean hasWeights() {
        return weighted;
    }

    @Override
    public List<String> findings() {
        return List.of("Vowpal Wabbit's format" + (weighted ? ", with weights" : ""));
    }
}
