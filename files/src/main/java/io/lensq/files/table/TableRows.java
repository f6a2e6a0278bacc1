package io.lensq.files.table;

import io.lensq.files.input.Line;
import io.lensq.files.input.Pass;
import io.lensq.files.rows.ColumnChoice;
import io.lensq.files.rows.Entries;
import io.lensq.files.rows.FileRow;
import io.lensq.files.rows.Labels;
import io.lensq.files.rows.Rows;
import io.lensq.internal.matrix.Scalar;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with one row a line. */
public final class TableRows implements Rows {
    private final Table table;
    private final Features features;
    private final @Nullable NumberColumn target;
    private final boolean countsFromZero;
    private final boolean mayEndInTotals;
    private List<String> aboutTotals = List.of();

    private TableRows(Table table, Features features, boolean toFit) {
        this.table = table;
        this.features = features;
        this.target = features.target();
        // Any other row must keep its place: beside --rhs, or among the predictions.
        this.mayEndInTotals = toFit && target != null;
        List<Feature> chosen = features.chosen();
        countsFromZero = IntStream.range(0, chosen.size())
                .allMatch(i -> chosen.get(i) instanceof Feature.Numeric numeric
                        && numeric.name().equals(Integer.toString(i)));
    }

    /** Numbers as they are, and indicators for categories. */
    public static TableRows toFit(Table table, ColumnChoice choice) {
        return byKind(table, choice, true);
    }

    /** The columns that the model knows, read as they were when it was fitted. */
    public static TableRows toPredict(Table table, ColumnChoice choice, ModelColumns model) {
        Features features = new Features(table, choice.forgiving(table.names()::has), false);
        model.choose(features, table.names());
        return new TableRows(table, features, false);
    }

    public static TableRows ofNumbers(Table table, ColumnChoice choice) {
        return byKind(table, choice, false);
    }

    /** Rows with a target and no features. */
    public static TableRows ofTarget(Table table, String target) {
        return new TableRows(table, new Features(table, ColumnChoice.ofTarget(target), true), false);
    }

    private static TableRows byKind(Table table, ColumnChoice choice, boolean toFit) {
        Features features = new Features(table, choice, false);
        for (int column : features.candidates()) {
            features.addByKind(column, toFit);
        }
        return new TableRows(table, features, toFit);
    }

    @Override
    public void forEach(Pass pass, Consumer<FileRow> sink) {
        Lookahead rows = new Lookahead(sink);
        table.forEachLine(pass, rows::add);
        rows.finish();
    }

    @Override
    public List<String> columns() {
        return features.chosen().stream()
                .flatMap(feature -> feature.labels().stream())
                .toList();
    }

    @Override
    public List<String> findings() {
        return Stream.of(table.findings(), aboutTotals, features.findings())
                .flatMap(List::stream)
                .toList();
    }

    /** Each feature's number, NaN for an indicator, and then the target. */
    private double[] numbers(Line line) {
        List<Feature> chosen = features.chosen();
        double[] numbers = new double[chosen.size() + 1];
        numbers[chosen.size()] = target == null ? Double.NaN : target.read(line);
        for (int i = 0; i < chosen.size(); i++) {
            numbers[i] = chosen.get(i) instanceof Feature.Numeric numeric ? numeric.value(line) : Double.NaN;
        }
        return numbers;
    }

    private FileRow row(long index, Line line, double[] numbers) {
        List<Feature> chosen = features.chosen();
        String[] labels = new String[chosen.size()];
        double[] values = new double[labels.length];
        for (int i = 0; i < labels.length; i++) {
            Feature feature = chosen.get(i);
            labels[i] = feature.label(line);
            values[i] = feature instanceof Feature.Numeric ? numbers[i] : feature.value(line);
        }
        Entries entries = countsFromZero ? Entries.run(values, null) : Entries.named(labels, values);
        return new FileRow(index, line.number(), id(line), entries, Scalar.real(numbers[labels.length]));
    }

    private @Nullable String id(Line line) {
        if (features.id() == Features.NONE) {
            return null;
        }
        if (lacksId(line)) {
            throw table.source().error(line.number(), "the row has no id. Fill it in, or leave out --id.");
        }
        return Labels.checked(line.cell(features.id()), table.source(), line.number())
                .toString();
    }

    private boolean lacksId(Line line) {
        return features.id() != Features.NONE && line.cell(features.id()).isEmpty();
    }

    /** Holds each line back until another follows, since the last may hold the totals. */
    private final class Lookahead {
        private final Consumer<FileRow> sink;
        private final ColumnSums sums = new ColumnSums(features.chosen().size() + 1);
        private @Nullable Line held;
        private long index;

        Lookahead(Consumer<FileRow> sink) {
            this.sink = sink;
        }

        void add(Line line) {
            if (held != null) {
                double[] numbers = numbers(held);
                sums.add(numbers);
                sink.accept(row(index++, held, numbers));
            }
            held = line;
        }

        void finish() {
            if (held == null) {
                return;
            }
            double[] numbers = numbers(held);
            if (mayEndInTotals && sums.areRepeatedBy(numbers)) {
                String line = "line " + held.number();
                if (sums.areBeyondChance() || lacksId(held)) {
                    aboutTotals = List.of("skipped " + line
                            + ", which holds the totals of the rows above (move it up if it is data)");
                    return;
                }
                aboutTotals = List.of("read " + line
                        + " as data, though it is the sum of the rows above (remove it if it holds totals)");
            }
            sink.accept(row(index, held, numbers));
        }
    }
}
