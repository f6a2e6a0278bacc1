package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Origin;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A distinct label for each column, and the way from a name that a user typed to a column. */
public final class ColumnNames {
    private static final Pattern SPACING = Pattern.compile("^#+(?=.)|[\\s_-]+");
    private static final Pattern PANDAS_INDEX = Pattern.compile("Unnamed: \\d+|__index_level_\\d+__");

    private final Origin source;
    private final String headerAdvice;
    private final boolean hasHeader;
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> byLabel = new HashMap<>();
    private final BitSet unnamed = new BitSet();
    private final Map<String, Integer> repeats = new HashMap<>();

    /** The advice ends the message for a name that is not found because there is no header. */
    public ColumnNames(Origin source, List<String> header, int width, String headerAdvice) {
        this.headerAdvice = headerAdvice;
        this.source = source;
        this.hasHeader = !header.isEmpty();
        Set<String> written = new HashSet<>(header);
        for (int column = 0; column < width; column++) {
            String name = column < header.size() ? header.get(column).replace('\n', ' ') : "";
            unnamed.set(
                    column,
                    hasHeader && (name.isEmpty() || PANDAS_INDEX.matcher(name).matches()));
            String stem = name.isEmpty() ? Integer.toString(column) : name;
            String label = stem;
            while (byLabel.containsKey(label) || (!label.equals(name) && written.contains(label))) {
                label = stem + "." + repeats.merge(stem, 1, Integer::sum);
            }
            labels.add(label);
            byLabel.put(label, column);
        }
    }

    /** The form in which names are compared once no exact match is found: without case, spacing or a leading #. */
    public static String loose(String name) {
        String folded = normalized(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SPACING.matcher(folded).replaceAll("");
    }

    // Loading Unicode's tables is a good part of a small file's time.
    private static String normalized(String name, Normalizer.Form form) {
        return name.chars().allMatch(c -> c < 128) ? name : Normalizer.normalize(name, form);
    }

    public int size() {
        return labels.size();
    }

    public String label(int column) {
        return labels.get(column);
    }

    public List<String> labels() {
        return Collections.unmodifiableList(labels);
    }

    /** The columns of those of these labels that the table has. */
    public BitSet positions(List<String> labels) {
        BitSet columns = new BitSet();
        labels.stream().filter(this::isLabel).forEach(label -> columns.set(position(label)));
        return columns;
    }

    public int position(String label) {
        return Objects.requireNonNull(byLabel.get(label), label);
    }

    public List<String> named() {
        return IntStream.range(0, size())
                .filter(column -> !isUnnamed(column))
                .mapToObj(this::label)
                .toList();
    }

    boolean hasHeader() {
        return hasHeader;
    }

    boolean isLabel(String text) {
        return byLabel.containsKey(text);
    }

    boolean isUnnamed(int column) {
        return unnamed.get(column);
    }

    /** The names that several columns had. The later columns are labelled name.1, name.2 and so on. */
    List<String> repeated() {
        return repeats.keySet().stream()
                .filter(name -> !isUnnamed(byLabel.getOrDefault(name + ".1", 0)))
                .sorted()
                .toList();
    }

    public boolean has(String name) {
        return !matching(name).isEmpty();
    }

    int find(String name, String flag) {
        List<Integer> found = matching(name);
        if (found.isEmpty()) {
            throw source.error("there is no column " + quote(name) + " for " + flag + ". " + choices());
        }
        if (found.size() > 1) {
            throw source.error(quote(name) + " could mean "
                    + BadInputException.list(found.stream().map(this::label).toList()) + ". Give " + flag
                    + " in the header's own spelling.");
        }
        return found.get(0);
    }

    /** For the target and the like: a twin of such a column would pass for a feature. */
    public int findSingle(String name, String flag) {
        int column = find(name, flag);
        if (repeated().contains(label(column))) {
            throw source.error("several columns are named " + quote(name) + ", so " + flag
                    + " could mean any of them. Rename all but one.");
        }
        return column;
    }

    BitSet findAll(List<String> names, String flag) {
        BitSet columns = new BitSet();
        names.forEach(name -> columns.set(find(name, flag)));
        return columns;
    }

    private List<Integer> matching(String name) {
        Integer exact = byLabel.get(normalized(name.strip(), Normalizer.Form.NFC));
        if (exact != null) {
            return List.of(exact);
        }
        String wanted = loose(name);
        return IntStream.range(0, size())
                .filter(column -> hasHeader && loose(label(column)).equals(wanted))
                .boxed()
                .toList();
    }

    private String choices() {
        if (!hasHeader) {
            return "No header was found, so give a number from 0 to " + (size() - 1) + headerAdvice + ".";
        }
        return "The columns are " + BadInputException.list(named()) + ".";
    }
}
