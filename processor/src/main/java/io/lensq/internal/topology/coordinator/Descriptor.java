package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.topology.task.RecordSize;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes a result in one record. The lists get their room in order of use; one that is too long keeps its largest. */
public final class Descriptor {
    /** About a tenth of the record. */
    private static final int MAX_SINGULAR_VALUES = 4000;

    private final List<String> warnings;
    /** What a list leaves for each that comes after it. */
    private final int reserve;

    private int room;

    private Descriptor(List<String> warnings, int listBytes) {
        this.room = listBytes;
        this.reserve = listBytes / 32;
        this.warnings = new ArrayList<>(warnings);
    }

    public static Solution of(String model, long version, Method method, long seed, Result result, int listBytes) {
        Solution solution = new Solution();
        solution.setModel(model);
        solution.setVersion(version);
        solution.setSolvedAt(Instant.now());
        solution.setMethod(method.toString());
        solution.setSeed(seed);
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
        solution.setStatistics(statistics(result.statistics()));
        new Descriptor(result.warnings(), listBytes).addLists(solution, result);
        return solution;
    }

    private static Statistics statistics(FitStatistics fit) {
        Statistics statistics = new Statistics();
        statistics.setRSquared(fit.rSquared());
        statistics.setDegreesOfFreedom(fit.degreesOfFreedom());
        Inference inference = fit.inference();
        if (inference != null) {
            statistics.setResidualStandardError(inference.sigma());
            statistics.setInterceptStandardError(inference.hasIntercept() ? inference.interceptStandardError() : null);
        }
        return statistics;
    }

    private void addLists(Solution solution, Result result) {
        List<Double> spectrum = result.singularValues();
        int listed = Math.min(MAX_SINGULAR_VALUES, room / 8 / RecordSize.REAL);
        solution.setSingularValues(spectrum.subList(0, Math.min(spectrum.size(), listed)));
        warnIfCut("singularValues", solution.getSingularValues().size(), spectrum.size(), "");
        room -= solution.getSingularValues().size() * RecordSize.REAL;

        if (result.coefficients() instanceof Implicit implicit) {
            solution.setPredictor(largest("predictor", implicit.predictor(), 2, " Use the predict command."));
            solution.setRowWeights(largest("rowWeights", result.rowWeights(), 1, ""));
            solution.setCoefficients(largest("coefficients", implicit.known(), 0, " Use query for the rest."));
        } else {
            SparseVector x = ((Explicit) result.coefficients()).x();
            solution.setCoefficients(largest("coefficients", x, 1, " Use query for the rest."));
            Inference inference = result.statistics().inference();
            // Consumers of 1.0.0 rely on row weights that it listed whole, so standard errors never take their room.
            boolean weightsFit = bytesOf(result.rowWeights()) <= room;
            if (inference != null && !weightsFit) {
                addStandardErrors(solution, inference);
            }
            solution.setRowWeights(largest("rowWeights", result.rowWeights(), 0, ""));
            if (inference != null && weightsFit) {
                addStandardErrors(solution, inference);
            }
            solution.setComplete(solution.getCoefficients().size() == x.size());
            if (result.route() == Route.SUMS || result.route() == Route.PASSES) {
                // By how this starts, a consumer of 1.0.0 knows not to rebuild x from the row weights.
                warnings.add("rowWeights lists only 0 of its " + result.census().rowCount() + " items, as the route "
                        + result.route() + " does not compute them. Use coefficients.");
            }
        }
        solution.setWarnings(warnings);
    }

    /** Those of the listed coefficients. */
    private void addStandardErrors(Solution solution, Inference inference) {
        Map<String, Double> errors = new LinkedHashMap<>();
        for (String column : solution.getCoefficients().keySet()) {
            Label label = Label.of(column);
            if (room < RecordSize.of(label, true)) {
                break;
            }
            room -= RecordSize.of(label, true);
            errors.put(column, inference.standardError(label));
        }
        warnIfCut(
                "standardErrors",
                errors.size(),
                solution.getCoefficients().size(),
                " Use the coefficients command for the rest.");
        solution.getStatistics().setStandardErrors(errors);
    }

    private static long bytesOf(SparseVector list) {
        return IntStream.range(0, list.size()).mapToLong(i -> size(list, i)).sum();
    }

    /** As many of the largest items as fit, in label order. */
    private Map<String, Object> largest(String field, SparseVector list, int listsToCome, String remedy) {
        int allowed = room - listsToCome * reserve;
        int[] kept = IntStream.range(0, list.size()).toArray();
        if (bytesOf(list) > allowed) {
            int[] left = {allowed};
            double[] sizes =
                    IntStream.of(kept).mapToDouble(i -> list.value(i).abs()).toArray();
            kept = IntStream.of(kept)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                    .takeWhile(i -> (left[0] -= size(list, i)) >= 0)
                    .mapToInt(i -> i)
                    .sorted()
                    .toArray();
        }
        Map<String, Object> items = new LinkedHashMap<>();
        for (int i : kept) {
            items.put(list.label(i).toString(), OutputFields.number(list.value(i)));
            room -= size(list, i);
        }
        warnIfCut(field, kept.length, list.size(), remedy);
        return items;
    }

    private static int size(SparseVector list, int item) {
        return RecordSize.of(list.label(item), list.im(item) == 0);
    }

    // Predictor, in the client library, relies on how this warning starts.
    private void warnIfCut(String field, int kept, int all, String remedy) {
        if (kept < all) {
            warnings.add(field + " lists only the " + kept + " largest of its " + all + " items, to fit in one record."
                    + remedy);
        }
    }
}
