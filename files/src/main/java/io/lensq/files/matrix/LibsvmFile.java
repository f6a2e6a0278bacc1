package io.lensq.files.matrix;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Scalar;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.TextSource;
import io.lensq.files.input.Tokenizer;
import io.lensq.files.rows.EntriesBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Lines of {@code target column:value ... # comment}. A ranking file's {@code qid} is passed over. */
public final class LibsvmFile implements MatrixFile {
    private static final Pattern PAIR = Pattern.compile("(\\d+|qid):[^:,;|]+");
    private static final Pattern TARGET = Pattern.compile("[-+.,\\deE]+");

    private final TextSource text;
    private final MissingMarkers markers;

    public LibsvmFile(TextSource text, MissingMarkers markers) {
        this.text = text;
        this.markers = markers;
    }

    /** Whether a file's first lines are in this format. A few may be broken: that is reported when they are read. */
    public static boolean resembles(List<Line> head) {
        int withPairs = 0;
        int others = 0;
        for (Line line : head) {
            List<String> words = withoutComment(line);
            int first = !words.isEmpty() && TARGET.matcher(words.get(0)).matches() ? 1 : 0;
            if (!words.stream().skip(first).allMatch(PAIR.asMatchPredicate())) {
                others++;
            } else if (words.size() > first) {
                withPairs++;
            }
        }
        return withPairs > 0 && withPairs >= others && !hasHeader(head);
    }

    // Under a header, "5 12:30" is a number and a time of day.
    private static boolean hasHeader(List<Line> head) {
        List<String> first = withoutComment(head.get(0));
        return !first.isEmpty()
                && first.stream().allMatch(word -> Character.isLetter(word.charAt(0)) && !word.contains(":"))
                && head.stream().allMatch(line -> line.length() == first.size());
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        EntriesBuilder builder = new EntriesBuilder();
        long index = 0;
        try (Tokenizer lines = text.words(pass)) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                List<String> words = withoutComment(line);
                if (!words.isEmpty()) {
                    sink.accept(row(index++, line.number(), words, builder));
                }
            }
        }
    }

    @Override
    public OptionalLong columnCount() {
        return OptionalLong.empty();
    }

    @Override
    public boolean hasTargets() {
        return true;
    }

    @Override
    public String description() {
        return "LIBSVM";
    }

    private FileRow row(long index, long line, List<String> words, EntriesBuilder builder) {
        boolean hasTarget = !words.get(0).contains(":");
        Scalar target = hasTarget ? Scalar.real(markers.screen(number(words.get(0), line))) : FileRow.NO_TARGET;
        boolean ascending = true;
        long previous = -1;
        for (String word : words.subList(hasTarget ? 1 : 0, words.size())) {
            if (word.startsWith("qid:")) {
                continue;
            }
            int colon = word.indexOf(':');
            long column = colon < 0 ? -1 : WholeNumbers.parse(word.substring(0, colon));
            if (column < 0 || colon == word.length() - 1) {
                throw text.source().error(line, quote(word) + " is not column:value, as in 3:0.5. Correct the line.");
            }
            builder.add(column, number(word.substring(colon + 1), line), 0);
            ascending &= column > previous;
            previous = column;
        }
        Entries entries = builder.take();
        if (!ascending) {
            requireDistinctColumns(entries, line);
        }
        return new FileRow(index, line, null, entries, target);
    }

    private void requireDistinctColumns(Entries entries, long line) {
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < entries.size(); i++) {
            if (!seen.add(entries.column(i))) {
                throw text.source().error(line, "column " + entries.column(i) + " is given twice. Keep one value.");
            }
        }
    }

    private double number(String word, long line) {
        if (markers.marks(word)) {
            return Double.NaN;
        }
        double value = DecimalMark.parsePlain(word);
        if (Double.isNaN(value)) {
            throw text.source().error(line, quote(word) + " is not a number. Correct the line.");
        }
        return value;
    }

    private static List<String> withoutComment(Line line) {
        List<String> words = line.cells();
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).startsWith("#")) {
                return words.subList(0, i);
            }
        }
        return words;
    }
}
