package io.lensq.features.formula;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The labels of a term under the levels of its categories, so that each is spelled once. Safe for several threads. */
final class LabelTree {
    private final int[] categories;
    private final Branch root = new Branch();

    private static final class Branch {
        private volatile @Nullable Map<String, Branch> children;
        private volatile String @Nullable [] labels;

        synchronized Branch child(String level) {
            Map<String, Branch> known = children;
            if (known == null) {
                known = new ConcurrentHashMap<>();
                children = known;
            }
            return known.computeIfAbsent(level, unseen -> new Branch());
        }
    }

    /** @param categories where the term's levels stand among those of a record */
    LabelTree(int[] categories) {
        this.categories = categories;
    }

    String @Nullable [] get(@Nullable String[] levels) {
        Branch branch = root;
        for (int category : categories) {
            Map<String, Branch> children = branch.children;
            branch = children == null ? null : children.get(levels[category]);
            if (branch == null) {
                return null;
            }
        }
        return branch.labels;
    }

    /** Returns whether the labels are new. */
    synchronized boolean put(@Nullable String[] levels, String[] labels) {
        Branch branch = root;
        for (int category : categories) {
            branch = branch.child(Objects.requireNonNull(levels[category]));
        }
        boolean isNew = branch.labels == null;
        branch.labels = labels;
        return isNew;
    }

    void addAllTo(Collection<String> sink) {
        visit(root, sink);
    }

    private static void visit(Branch branch, Collection<String> sink) {
        String[] labels = branch.labels;
        if (labels != null) {
            Collections.addAll(sink, labels);
        }
        Map<String, Branch> children = branch.children;
        if (children != null) {
            children.values().forEach(child -> visit(child, sink));
        }
    }
}
