package io.lensq.internal.solve.result;

import io.lensq.internal.view.RowView;
import java.util.List;
import java.util.Set;

/** Warns of options that name what the model does not have. */
public final class ViewWarnings {
    private ViewWarnings() {}

    /** A misspelt name would otherwise give the answer of another model, with no word. */
    public static Result ofUnknownNames(Result result, RowView view, Set<String> found) {
        List<String> unknown = view.selectedNames().stream()
                .filter(name -> !found.contains(name) && !view.tags().contains(name))
                .toList();
        return unknown.isEmpty()
                ? result
                : result.withWarning("No row that was read has a column of " + Wording.names(unknown)
                        + ", which keep, omit or offset names. Check the spelling.");
    }
}
