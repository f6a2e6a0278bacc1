package io.lensq.internal.solve.plan;

import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Route;
import java.util.Optional;

/** The options that do not go together, whatever the model. */
public final class OptionConflicts {
    private OptionConflicts() {}

    /** Throws {@link SolveException} for the first conflict. */
    public static void check(SolveOptions options) {
        boolean samples = !options.mayReadAll();
        Optional<String> exactOnly = options.needsScans().or(options::needsSums);
        refuseIf(
                options.method() == Method.PAPER && (options.intercept() || options.standardize()),
                "Algorithm 1 has no " + (options.intercept() ? "intercept" : "standardize")
                        + ". Turn that option off, or use method fit.");
        refuseIf(
                (options.route() == Route.SUMS || options.route() == Route.PASSES) && options.describesSample(),
                "The route " + options.route()
                        + " draws no sample, so sampleRows, sampleColumns and method paper mean nothing to it. Unset them, or use route sample.");

        refuseIf(
                samples && exactOnly.isPresent(),
                "A sample cannot serve " + exactOnly.orElse("")
                        + ". Unset it, or unset route, method, sampleRows and sampleColumns.");
        refuseIf(
                options.route() == Route.PASSES && options.needsSums().isPresent(),
                "The route passes cannot serve " + options.needsSums().orElse("") + ". Unset it, or use route sums.");
        Optional<String> selection = options.view().selectionConflict();
        refuseIf(selection.isPresent(), selection.orElse(""));
        refuseIf(
                options.errors() == ErrorKind.CLUSTERED
                        && options.view().cluster().isEmpty(),
                "errors is clustered, but no field is named. Set cluster too.");
        refuseIf(
                !options.view().absorb().isEmpty() && options.family() != Family.GAUSSIAN,
                "absorb works only with the family gaussian. Make the field a category among the features instead.");
        refuseIf(
                options.truncates() && options.family() != Family.GAUSSIAN,
                "rank and maxCondition cut the spectrum of least squares, which the family " + options.family()
                        + " does not have. Use a ridge instead.");
        refuseIf(
                options.lasso().isPresent() && (options.truncates() || options.crossValidated()),
                "lasso goes with a ridge that is a number, and not with rank, maxCondition or ridge cv. Unset one of them.");
    }

    private static void refuseIf(boolean conflict, String message) {
        if (conflict) {
            throw new SolveException(message);
        }
    }
}
