package io.lensq.internal.tree;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A B+-tree by label whose branches keep exact totals of their children, so that an item can be drawn by weight along
 * one path from the root.
 *
 * <p>Every operation takes a sorted batch and touches each page at most once. A batch of k costs O(k log n) pages at
 * worst, and far fewer where its paths overlap. The root lives in its owner's record, so a small tree has no pages.
 *
 * <p>A draw walks the items in label order. So what a seed draws depends on the items alone, and not on how the order of
 * their arrival happened to split the pages.
 *
 * <p>The root is stored as a count (the next page number), a byte (the height) and a {@link Page}.
 */
public final class SumTree {
    /** Receives an item, with the number of times that it came up. */
    public interface Visitor {
        void visit(Page leaf, int item, int times);
    }

    private final Shape shape;
    private final PageStore pages;
    private long nextPage;
    private int height;
    private Page root;

    /** An empty tree. */
    public SumTree(Shape shape, PageStore pages) {
        this.shape = shape;
        this.pages = pages;
        this.root = new Page(shape.width(), 0);
    }

    public SumTree(Shape shape, PageStore pages, ByteReader root) {
        this.shape = shape;
        this.pages = pages;
        this.nextPage = root.count();
        this.height = root.u8();
        this.root = Page.read(root, shape.width(height));
    }

    public ByteWriter writeRoot(ByteWriter out) {
        return root.write(out.count(nextPage).u8(height));
    }

    boolean hasPages() {
        return height > 0;
    }

    public double total(int measure) {
        return shape.total(measure, root, height);
    }

    public void apply(Edits edits) {
        root = edited(root, height, edits, 0, edits.size());
        while (root.size() > shape.capacity()) {
            Page parent = new Page(shape.width(height + 1), 1);
            store(root, height++, new ArrayDeque<>(), parent);
            root = parent;
        }
        while (height > 0 && root.size() == 1) {
            long page = pageOf(root, 0);
            root = child(root, height--, 0);
            pages.delete(page);
        }
        if (root.size() == 0) {
            clear();
        }
    }

    void clear() {
        deleteBelow(root, height);
        root = new Page(shape.width(), 0);
        height = 0;
        nextPage = 0;
    }

    /** Visits the items that have the given labels, which must rise strictly. */
    void find(Label[] labels, Visitor visitor) {
        find(root, height, labels, 0, labels.length, visitor);
    }

    void forEachLeaf(Consumer<Page> action) {
        forEachLeaf(root, height, action);
    }

    /** Visits in order the items after a label, or from the first if that is null, for as long as there is room. */
    void forEachAfter(@Nullable Label after, BooleanSupplier hasRoom, Visitor visitor) {
        forEachAfter(root, height, after, hasRoom, visitor);
    }

    /** Visits the items whose measure passes a test that also holds for any total that includes one. */
    public void select(int measure, DoublePredicate test, Visitor visitor) {
        select(root, height, measure, test, visitor);
    }

    /** Makes independent draws in proportion to a summed measure; none if its total is 0. */
    public void draw(int measure, int draws, RandomGenerator random, Visitor visitor) {
        double total = total(measure);
        if (total > 0) {
            double[] points = new double[draws];
            Arrays.setAll(points, i -> random.nextDouble() * total);
            Arrays.sort(points);
            draw(root, height, measure, points, 0, draws, visitor);
        }
    }

    /** The page with the edits applied; it may have become empty or too large, and is not yet stored. */
    private Page edited(Page page, int height, Edits edits, int from, int to) {
        if (height == 0) {
            return editedLeaf(page, edits, from, to);
        }
        Page result = new Page(page.width(), page.size());
        Page run = new Page(shape.width(height - 1), 0);
        Deque<Long> runPages = new ArrayDeque<>();
        IntFunction<Label> labels = edits::label;
        int start = from;
        for (int i = 0; i < page.size(); i++) {
            int end = endOfChild(page, i, labels, start, to);
            if (start == end && runPages.isEmpty()) {
                result.addAll(page, i, i + 1);
                continue;
            }
            Page child = edited(child(page, height, i), height - 1, edits, start, end);
            run = joined(run, child);
            runPages.add(pageOf(page, i));
            start = end;
            // A child that has shrunk below a quarter takes in its right neighbour.
            if (run.size() == 0 || run.size() >= shape.capacity() / 4 || i == page.size() - 1) {
                store(run, height - 1, runPages, result);
                run = new Page(run.width(), 0);
            }
        }
        return result;
    }

    private static Page editedLeaf(Page leaf, Edits edits, int from, int to) {
        Page result = new Page(leaf.width(), leaf.size() + to - from);
        int copied = 0;
        int edit = from;
        while (edit < to) {
            Label label = edits.label(edit);
            int place = leaf.lowerBound(label, copied);
            boolean present = place < leaf.size() && leaf.label(place).equals(label);
            int end = present ? place + 1 : place;
            result.addAll(leaf, copied, end);
            copied = end;
            int item = present ? result.size() - 1 : result.add(label);
            do {
                edits.apply(edit++, result, item);
            } while (edit < to && edits.label(edit).equals(label));
            result.dropLastIfZero();
        }
        result.addAll(leaf, copied, leaf.size());
        return result;
    }

    private static Page joined(Page left, Page right) {
        if (left.size() == 0) {
            return right;
        }
        left.addAll(right, 0, right.size());
        return left;
    }

    /** Spreads a table evenly over as few pages as hold it, uses up the spare pages, and lists the result in a parent. */
    private void store(Page table, int height, Deque<Long> spare, Page parent) {
        long parts = (table.size() + shape.capacity() - 1L) / shape.capacity();
        for (long part = 0; part < parts; part++) {
            Page page = table.slice((int) (table.size() * part / parts), (int) (table.size() * (part + 1) / parts));
            long number = spare.isEmpty() ? nextPage++ : spare.remove();
            pages.write(number, page);
            int child = parent.add(page.label(0));
            parent.set(child, shape.pageField(), (double) number);
            for (int measure = 0; measure < shape.measures().size(); measure++) {
                parent.set(child, measure, shape.total(measure, page, height));
            }
        }
        while (!spare.isEmpty()) {
            pages.delete(spare.remove());
        }
    }

    private void deleteBelow(Page page, int height) {
        for (int i = 0; height > 0 && i < page.size(); i++) {
            if (height > 1) {
                deleteBelow(child(page, height, i), height - 1);
            }
            pages.delete(pageOf(page, i));
        }
    }

    private void find(Page page, int height, Label[] labels, int from, int to, Visitor visitor) {
        if (height == 0) {
            int item = 0;
            for (int i = from; i < to; i++) {
                item = page.lowerBound(labels[i], item);
                if (item < page.size() && page.label(item).equals(labels[i])) {
                    visitor.visit(page, item, 1);
                }
            }
            return;
        }
        int start = from;
        for (int i = 0; start < to; i++) {
            int end = endOfChild(page, i, index -> labels[index], start, to);
            if (end > start) {
                Page child = height == 1
                        ? pages.readSome(pageOf(page, i), shape.width(), Arrays.copyOfRange(labels, start, end))
                        : child(page, height, i);
                find(child, height - 1, labels, start, end, visitor);
            }
            start = end;
        }
    }

    private void forEachLeaf(Page page, int height, Consumer<Page> action) {
        if (height == 0) {
            action.accept(page);
            return;
        }
        for (int i = 0; i < page.size(); i++) {
            forEachLeaf(child(page, height, i), height - 1, action);
        }
    }

    private void forEachAfter(Page page, int height, @Nullable Label after, BooleanSupplier hasRoom, Visitor visitor) {
        // A child reaches beyond its own label, so the one before the bound may hold later items too.
        int first = after == null ? 0 : Math.max(0, page.lowerBound(after, 0) - 1);
        for (int i = first; i < page.size() && hasRoom.getAsBoolean(); i++) {
            if (height > 0) {
                forEachAfter(child(page, height, i), height - 1, after, hasRoom, visitor);
            } else if (after == null || page.label(i).compareTo(after) > 0) {
                visitor.visit(page, i, 1);
            }
        }
    }

    private void select(Page page, int height, int measure, DoublePredicate test, Visitor visitor) {
        double[] values = shape.measure(measure, page, height);
        for (int i = 0; i < page.size(); i++) {
            if (!test.test(values[i])) {
                continue;
            }
            if (height == 0) {
                visitor.visit(page, i, 1);
            } else {
                select(child(page, height, i), height - 1, measure, test, visitor);
            }
        }
    }

    private void draw(Page page, int height, int measure, double[] points, int from, int to, Visitor visitor) {
        double[] weights = shape.measure(measure, page, height);
        // Rounding can carry a point past the total. The last item that has any weight takes those.
        int last = page.size() - 1;
        while (weights[last] == 0) {
            last--;
        }
        double before = 0;
        int start = from;
        for (int i = 0; start < to; i++) {
            double after = before + weights[i];
            int end = start;
            while (end < to && (points[end] < after || i == last)) {
                points[end++] -= before;
            }
            if (end > start && height == 0) {
                visitor.visit(page, i, end - start);
            } else if (end > start) {
                draw(child(page, height, i), height - 1, measure, points, start, end, visitor);
            }
            start = end;
            before = after;
        }
    }

    /** Where the sorted labels that belong to a child end. A child reaches up to its right neighbour's first label. */
    private static int endOfChild(Page branch, int child, IntFunction<Label> labels, int from, int to) {
        if (child == branch.size() - 1) {
            return to;
        }
        int end = from;
        while (end < to && labels.apply(end).compareTo(branch.label(child + 1)) < 0) {
            end++;
        }
        return end;
    }

    private Page child(Page branch, int height, int child) {
        return pages.read(pageOf(branch, child), shape.width(height - 1));
    }

    private long pageOf(Page branch, int child) {
        return (long) branch.get(child, shape.pageField());
    }
}
