package io.lensq.internal.tree;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.tree.Shape.Fold;
import io.lensq.internal.tree.Shape.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Length-square access to one vector: its non-zero entries, weighted by their squares. */
public final class EntryTree {
    static final int WIDTH = 2;
    public static final int CAPACITY = 256;

    private static final int RE = 0;
    private static final int IM = 1;
    private static final int SQUARE = 0;
    private static final int COUNT = 1;
    private static final Shape UNSCALED = shape(1);

    private final SumTree tree;

    private EntryTree(SumTree tree) {
        this.tree = tree;
    }

    public static EntryTree empty(PageStore pages) {
        return new EntryTree(new SumTree(UNSCALED, pages));
    }

    public static EntryTree read(PageStore pages, ByteReader root) {
        return new EntryTree(new SumTree(UNSCALED, pages, root));
    }

    /**
     * Stores a vector that will not change, with its pages under the key and its root in the writer. Its weights are
     * scaled by its largest entry, since the squares of a solution may lie beyond the range of a double.
     */
    public static EntryTree create(ByteStore store, Key key, SparseVector vector, ByteWriter root) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < vector.size(); i++) {
            largest = Math.max(largest, Math.max(Math.abs(vector.re(i)), Math.abs(vector.im(i))));
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        SumTree tree = new SumTree(shape(scale), new PageStore(store, key));
        tree.apply(Edits.setting(Page.of(vector)));
        tree.writeRoot(root.f64(scale));
        return new EntryTree(tree);
    }

    /** Opens what {@link #create} stored. */
    public static EntryTree open(ByteStore store, Key key, ByteReader root) {
        return new EntryTree(new SumTree(shape(root.f64()), new PageStore(store, key), root));
    }

    private static Shape shape(double scale) {
        return new Shape(
                WIDTH,
                CAPACITY,
                List.of(new Measure(Fold.SUM, leaf -> squares(leaf, scale)), new Measure(Fold.SUM, EntryTree::ones)));
    }

    private static double[] squares(Page leaf, double scale) {
        double[] squares = new double[leaf.size()];
        for (int item = 0; item < squares.length; item++) {
            double re = leaf.get(item, RE) * scale;
            double im = leaf.get(item, IM) * scale;
            squares[item] = re * re + im * im;
        }
        return squares;
    }

    private static double[] ones(Page leaf) {
        double[] ones = new double[leaf.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Labels as {@link #fetch} takes them. */
    public static Label[] sortedDistinct(Collection<Label> labels) {
        return labels.stream().sorted().distinct().toArray(Label[]::new);
    }

    public boolean hasPages() {
        return tree.hasPages();
    }

    public long size() {
        return (long) tree.total(COUNT);
    }

    public double normSquared() {
        return tree.total(SQUARE);
    }

    public SparseVector readAll() {
        Page found = new Page(WIDTH, Math.toIntExact(size()));
        tree.forEachLeaf(leaf -> found.addAll(leaf, 0, leaf.size()));
        return vector(found);
    }

    /** The first entries after a column, or from the first if that is null. */
    public SparseVector readAfter(@Nullable Label after, int limit) {
        Page found = new Page(WIDTH, (int) Math.min(limit, size()));
        tree.forEachAfter(after, () -> found.size() < limit, (leaf, item, times) -> copy(leaf, item, found));
        return vector(found);
    }

    /** The non-zero entries among the columns, which must rise strictly. */
    public SparseVector fetch(Label[] columns) {
        Page found = new Page(WIDTH, 16);
        tree.find(columns, (leaf, item, times) -> copy(leaf, item, found));
        return vector(found);
    }

    /** Independent draws of an entry by its square; none if the vector is 0. */
    public List<Entry> draw(int count, long seed) {
        return draw(SQUARE, count, seed);
    }

    /** Independent draws of an entry, each as likely as any other. */
    public List<Entry> drawUniformly(int count, long seed) {
        return draw(COUNT, count, seed);
    }

    private List<Entry> draw(int measure, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Entry> draws = new ArrayList<>(count);
        tree.draw(measure, count, random, (leaf, item, times) -> {
            Entry entry = new Entry(leaf.label(item), new Scalar(leaf.get(item, RE), leaf.get(item, IM)));
            draws.addAll(Collections.nCopies(times, entry));
        });
        // They come out in label order, in which any part of them would be a biased sample.
        for (int i = draws.size() - 1; i > 0; i--) {
            Collections.swap(draws, i, random.nextInt(i + 1));
        }
        return draws;
    }

    public void clear() {
        tree.clear();
    }

    public void apply(Edits edits) {
        tree.apply(edits);
    }

    public ByteWriter writeRoot(ByteWriter out) {
        return tree.writeRoot(out);
    }

    private static void copy(Page leaf, int item, Page into) {
        int copy = into.add(leaf.label(item));
        into.set(copy, RE, leaf.get(item, RE));
        into.set(copy, IM, leaf.get(item, IM));
    }

    private static SparseVector vector(Page entries) {
        Label[] labels = new Label[entries.size()];
        double[] re = new double[labels.length];
        double[] im = null;
        for (int i = 0; i < labels.length; i++) {
            labels[i] = entries.label(i);
            re[i] = entries.get(i, RE);
            if (entries.get(i, IM) != 0) {
                im = im == null ? new double[labels.length] : im;
                im[i] = entries.get(i, IM);
            }
        }
        return new SparseVector(labels, re, im);
    }
}
