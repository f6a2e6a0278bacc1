package io.lensq.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.MemoryStore;
import io.lensq.internal.tree.Shape.Fold;
import io.lensq.internal.tree.Shape.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages of 8, so that a few hundred items make a tall tree. */
class SumTreeTest {
    private static final int SUM = 0;
    private static final int MIN = 1;
    private static final Shape SHAPE = new Shape(
            1, 8, List.of(new Measure(Fold.SUM, leaf -> leaf.field(0)), new Measure(Fold.MIN, leaf -> leaf.field(0))));

    private final MemoryStore store = new MemoryStore();
    private final PageStore pages = new PageStore(store, Key.of('T'));
    private final NavigableMap<Label, Double> expected = new TreeMap<>();
    private SumTree tree = new SumTree(SHAPE, pages);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void behavesLikeAMapWhileItGrowsAndShrinks(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 240; step++) {
            double removals = step / 60 % 2 == 0 ? 0.2 : 0.97;
            NavigableMap<Label, Double> batch = new TreeMap<>();
            for (int left = 1 + random.nextInt(random.nextBoolean() ? 3 : 200); left > 0; left--) {
                int n = random.nextInt(600);
                Label label = n % 3 == 0 ? Label.of("é" + n) : Label.of(n);
                batch.put(label, random.nextDouble() < removals ? 0.0 : 1 + random.nextInt(1000));
            }
            set(batch);

            assertInvariants();
            Map<Label, Double> found = new HashMap<>();
            tree.find(
                    batch.keySet().toArray(Label[]::new), (leaf, i, times) -> found.put(leaf.label(i), leaf.get(i, 0)));
            batch.values().removeIf(value -> value == 0);
            assertThat(found).isEqualTo(batch);
        }
    }

    @Test
    void removingAHugeWeightLeavesNoTrace() {
        set(range(500, 0.1));
        double before = tree.total(SUM);

        set(new TreeMap<>(Map.of(Label.of(77), 1e60)));
        set(new TreeMap<>(Map.of(Label.of(77), 0.1)));

        assertThat(tree.total(SUM)).isEqualTo(before);
    }

    @Test
    void removingEveryItemFreesEveryPage() {
        set(range(1000, 1));
        set(range(1000, 0));

        assertThat(store.values).isEmpty();
    }

    @Test
    void oneEditTouchesOnlyItsPath() {
        set(range(8 * 8 * 8 * 8 * 8, 1));
        store.reads = 0;
        store.writes = 0;

        set(new TreeMap<>(Map.of(Label.of(12_345), 2.0)));

        assertThat(store.reads).isEqualTo(4);
        assertThat(store.writes).isEqualTo(4);
    }

    @Test
    void selectsTheSmallItemsWithoutReadingTheRest() {
        NavigableMap<Label, Double> items = range(4096, 9);
        items.put(Label.of(100), 1.0);
        items.put(Label.of(4000), 2.0);
        set(items);
        store.reads = 0;

        List<Label> small = new ArrayList<>();
        tree.select(MIN, value -> value < 5, (leaf, item, times) -> small.add(leaf.label(item)));

        assertThat(small).containsExactly(Label.of(100), Label.of(4000));
        assertThat(store.reads).isEqualTo(6);
    }

    @Test
    void drawsFollowTheWeights() {
        SplittableRandom random = new SplittableRandom(1);
        NavigableMap<Label, Double> items = range(300, 1);
        items.replaceAll((label, one) -> 0.5 + 10 * random.nextDouble());
        set(items);

        ChiSquare.assertFollows(draw(200_000), expected);
    }

    @Test
    void aSeedDrawsTheSameItemsHoweverTheyArrived() {
        NavigableMap<Label, Double> items = range(700, 1);
        items.replaceAll((label, one) -> 0.1 * (1 + label.number() % 13));
        set(items);
        Map<Label, Long> loadedAtOnce = draw(500);

        tree.clear();
        items.descendingMap().forEach((label, value) -> set(new TreeMap<>(Map.of(label, value))));

        assertThat(draw(500)).isEqualTo(loadedAtOnce);
    }

    private Map<Label, Long> draw(int draws) {
        Map<Label, Long> counts = new HashMap<>();
        tree.draw(
                SUM, draws, new SplittableRandom(7), (leaf, item, times) -> counts.put(leaf.label(item), (long) times));
        assertThat(counts.values().stream().mapToLong(n -> n).sum()).isEqualTo(draws);
        return counts;
    }

    private static NavigableMap<Label, Double> range(int count, double value) {
        NavigableMap<Label, Double> items = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            items.put(Label.of(i), value);
        }
        return items;
    }

    private void set(NavigableMap<Label, Double> batch) {
        Page values = new Page(1, batch.size());
        batch.forEach((label, value) -> values.set(values.add(label), 0, value));
        tree.apply(Edits.setting(values));
        expected.putAll(batch);
        batch.keySet().forEach(label -> expected.remove(label, 0.0));
        tree = new SumTree(SHAPE, pages, root());
    }

    private ByteReader root() {
        return new ByteReader(tree.writeRoot(new ByteWriter()).toArray());
    }

    /** Walks the stored bytes: the items are the map's, every summary is true, and no page is empty, overfull or lost. */
    private void assertInvariants() {
        ByteReader root = root();
        root.count();
        int height = root.u8();
        store.reads = 0;
        List<Map.Entry<Label, Double>> items = itemsOf(Page.read(root, SHAPE.width(height)), height);

        assertThat(items).isEqualTo(List.copyOf(expected.entrySet()));
        assertThat(store.reads).isEqualTo(store.values.size());
    }

    private List<Map.Entry<Label, Double>> itemsOf(Page page, int height) {
        assertThat(page.size()).isLessThanOrEqualTo(SHAPE.capacity());
        List<Map.Entry<Label, Double>> items = new ArrayList<>();
        for (int i = 0; i < page.size(); i++) {
            if (height == 0) {
                items.add(Map.entry(page.label(i), page.get(i, 0)));
                continue;
            }
            Page child = pages.read((long) page.get(i, SHAPE.pageField()), SHAPE.width(height - 1));
            List<Map.Entry<Label, Double>> below = itemsOf(child, height - 1);
            var values = below.stream().mapToDouble(Map.Entry::getValue).summaryStatistics();
            assertThat(page.label(i)).isEqualTo(below.get(0).getKey());
            assertThat(page.get(i, SUM)).isEqualTo(values.getSum());
            assertThat(page.get(i, MIN)).isEqualTo(values.getMin());
            items.addAll(below);
        }
        return items;
    }
}
