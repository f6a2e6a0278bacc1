package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.common.DefinitionDigest;
import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.LeadingColumns;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.TestDistribution;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.view.RowView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes a result in one record. The lists get their room in order of use; one that is too long keeps its largest. */
public final class Descriptor {
    /** About a tenth of the record. */
    private static final int MAX_SINGULAR_VALUES = 4000;

    private final Solution solution = new Solution();
    private final Result result;
    private final RowView view;

    /** What a list leaves for each that comes after it. */
    private final int reserve;

    private int room;

    private Descriptor(String model, long version, Options options, long seed, Result result, int listBytes) {
        this.result = result;
        this.view = RowView.of(options);
        this.room = listBytes;
        this.reserve = listBytes / 32;
        solution.setModel(model);
        solution.setVersion(version);
        solution.setSolvedAt(Instant.now());
        solution.setSeed(seed);
        describe(options);
        describeResult();
    }

    public static Solution of(String model, long version, Options options, long seed, Result result, int listBytes) {
        return new Descriptor(model, version, options, seed, result, listBytes).withLists(Optional.empty());
    }

    /** With all of x and its standard errors, for a reader that no record limits. */
    public static Solution whole(
            String model, long version, Options options, long seed, Result result, SparseVector x) {
        return new Descriptor(model, version, options, seed, result, RecordSize.LIST_BYTES).withLists(Optional.of(x));
    }

    private void describe(Options options) {
        solution.setMethod(options.get(Option.METHOD).toString());
        solution.setFamily(options.get(Option.FAMILY).toString());
        solution.setFormula(options.find(Option.FORMULA).orElse(null));
        solution.setAbsorb(options.find(Option.ABSORB).orElse(null));
        solution.setDefinition(DefinitionDigest.of(options.find(Option.READING).orElse("")));
        solution.setRankLimit(options.find(Option.RANK).orElse(null));
        room -= options.find(Option.FORMULA)
                .map(formula -> 3 * formula.length())
                .orElse(0);
    }

    private void describeResult() {
        solution.setRead(result.read().toString());
        solution.setRowCount(result.census().rowCount());
        solution.setEntryCount(result.census().entryCount());
        solution.setRowsWithoutTarget(result.census().rowsWithoutTarget());
        solution.setSampledRows(result.sampledRows());
        solution.setSampledColumns(result.sampledColumns());
        solution.setRank(result.rank());
        solution.setRidge(result.ridge());
        solution.setIntercept(OutputFields.number(result.intercept()));
        solution.setResidual(result.residual());
        solution.setCoefficientError(result.coefficientError());
        solution.setRoute(result.route().toString());
        solution.setPasses(result.provenance().passes());
        solution.setNotes(result.notes());
        solution.setWarnings(new ArrayList<>(result.warnings()));
        solution.setCut(new ArrayList<>());
        Inference inference = result.statistics().inference();
        solution.setStatistics(inference == null ? new Statistics() : statistics(inference));
        result.statistics().values().forEach((statistic, value) -> put(statistic.name(), value));
    }

    /** What is needed to read standard errors. */
    public static Statistics statistics(Inference inference) {
        TestDistribution tests = inference.tests();
        double critical = tests.criticalValue(0.95);
        Statistics statistics = new Statistics();
        statistics.setErrors(tests.errors().toString());
        statistics.setInterceptStandardError(inference.hasIntercept() ? inference.interceptStandardError() : null);
        statistics.setCriticalValue(Double.isFinite(critical) ? critical : null);
        statistics.setClusters(tests.errors() == ErrorKind.CLUSTERED ? tests.units() : null);
        statistics.setSequential(tests.planned().orElse(null));
        statistics.setTestDegreesOfFreedom(tests.normal() && tests.planned().isEmpty() ? null : tests.freedom());
        return statistics;
    }

    /** A statistic goes into the field of its name: of the statistics, or else of the descriptor. */
    private void put(String name, Object value) {
        Object field = value instanceof Label[] columns ? names(name, columns) : value;
        (solution.getStatistics().hasField(name) ? solution.getStatistics() : solution).put(name, field);
    }

    private List<String> names(String field, Label[] columns) {
        int least = room - 4 * reserve;
        List<String> names = Stream.of(columns)
                .takeWhile(column -> (room -= RecordSize.of(column)) >= least)
                .map(Label::toString)
                .toList();
        if (names.size() < columns.length) {
            cut(field, names.size() + " of its " + columns.length + " items, to fit in one record.");
        }
        return names;
    }

    private Solution withLists(Optional<SparseVector> whole) {
        List<Double> spectrum = result.singularValues();
        int listed = Math.min(spectrum.size(), Math.min(MAX_SINGULAR_VALUES, room / 8 / RecordSize.REAL));
        solution.setSingularValues(spectrum.subList(0, listed));
        warnIfCut("singularValues", listed, spectrum.size(), "");
        room -= listed * RecordSize.REAL;
        if (result.coefficients() instanceof Implicit implicit) {
            solution.setPredictor(fields(largest("predictor", implicit.predictor(), 2, " Use the predict command.")));
            solution.setRowWeights(fields(largest("rowWeights", result.rowWeights(), 1, "")));
            solution.setCoefficients(fields(
                    whole.orElseGet(() -> largest("coefficients", implicit.known(), 0, " Use query for the rest."))));
            solution.setComplete(whole.isPresent());
        } else if (result.coefficients() instanceof Explicit explicit) {
            addExplicit(explicit, whole.isPresent());
        }
        return solution;
    }

    private void addExplicit(Explicit explicit, boolean whole) {
        SparseVector x = whole ? explicit.x() : largest("coefficients", explicit.x(), 1, " Use query for the rest.");
        solution.setCoefficients(fields(x));
        solution.setComplete(
                x.size() == explicit.x().size() && explicit.effects().size() == 0);
        // Consumers of 1.0.0 rely on row weights that it listed whole, so standard errors never take their room.
        boolean weightsFit = bytesOf(result.rowWeights()) <= room;
        if (!weightsFit) {
            addStandardErrors(x, whole);
        }
        solution.setRowWeights(fields(largest("rowWeights", result.rowWeights(), 0, "")));
        if (weightsFit) {
            addStandardErrors(x, whole);
        }
        // By how this warning starts, a consumer of 1.0.0 knows not to rebuild x from the row weights.
        if (result.route() == Route.SUMS || result.route() == Route.PASSES || view.hidesColumns()) {
            cut(
                    "rowWeights",
                    "0 of its " + result.census().rowCount() + " items, as "
                            + (view.hidesColumns()
                                    ? "the solve sees only some of the columns"
                                    : "the route " + result.route() + " does not compute them")
                            + ". Use coefficients.");
        }
    }

    /** Those of the listed coefficients. */
    private void addStandardErrors(SparseVector x, boolean whole) {
        Inference inference = result.statistics().inference();
        if (inference == null) {
            return;
        }
        SparseVector all = new SparseVector(
                        x.labels(),
                        Stream.of(x.labels())
                                .mapToDouble(inference::standardError)
                                .toArray(),
                        null)
                .where(column -> !view.isOffset(column));
        SparseVector listed =
                whole ? all : largest("standardErrors", all, 0, " Use the coefficients command for the rest.");
        Map<String, Double> errors = new LinkedHashMap<>();
        IntStream.range(0, listed.size())
                .forEach(j -> errors.put(listed.label(j).toString(), listed.re(j)));
        solution.getStatistics().setStandardErrors(errors);
    }

    private static Map<String, Object> fields(SparseVector list) {
        Map<String, Object> items = new LinkedHashMap<>();
        IntStream.range(0, list.size())
                .forEach(i -> items.put(list.label(i).toString(), OutputFields.number(list.value(i))));
        return items;
    }

    private static long bytesOf(SparseVector list) {
        return IntStream.range(0, list.size()).mapToLong(i -> size(list, i)).sum();
    }

    /** As many of the largest items as fit. */
    private SparseVector largest(String field, SparseVector list, int listsToCome, String remedy) {
        int[] left = {room - listsToCome * reserve};
        SparseVector kept = list;
        if (bytesOf(list) > left[0]) {
            Set<Label> first = field.equals("rowWeights") ? Set.of() : numbersAmongIndicators();
            double[] sizes = IntStream.range(0, list.size())
                    .mapToDouble(i -> first.contains(list.label(i))
                            ? Double.POSITIVE_INFINITY
                            : list.value(i).abs())
                    .toArray();
            kept = list.where(IntStream.range(0, list.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                    .takeWhile(i -> (left[0] -= size(list, i)) >= 0)
                    .map(list::label)
                    .collect(Collectors.toSet())::contains);
        }
        room -= (int) bytesOf(kept);
        warnIfCut(field, kept.size(), list.size(), remedy);
        return kept;
    }

    /** A few columns of numbers beside many indicators are what a reader looks for, however small their units make them. */
    private Set<Label> numbersAmongIndicators() {
        Set<Label> numbers = result.statistics().find(Statistic.LEADING).stream()
                .flatMap(Stream::of)
                .filter(column -> view.setOf(column).isEmpty())
                .collect(Collectors.toSet());
        return numbers.size() < LeadingColumns.MOST ? numbers : Set.of();
    }

    private static int size(SparseVector list, int item) {
        return RecordSize.of(list.label(item), list.im(item) == 0);
    }

    private void warnIfCut(String field, int kept, int all, String remedy) {
        if (kept < all) {
            cut(field, "the " + kept + " largest of its " + all + " items, to fit in one record." + remedy);
        }
    }

    /** Released consumers rely on how the warning starts. */
    private void cut(String field, String what) {
        solution.getCut().add(field);
        solution.getWarnings().add(field + " lists only " + what);
    }
}
