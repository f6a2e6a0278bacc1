package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.view.RowView;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One shard's columns under a view: the features by number, and the levels. Both grow as a scan meets more. */
public final class ViewedColumns {
    static final int HIDDEN = -1;
    static final int OFFSET = -2;

    /** From this role down, a column is one level of one grouping and nothing else. One lookup then tells all about it. */
    static final int FIRST_LEVEL = -3;

    private final RowView view;
    private final Numbering stored;
    private final Numbering features;
    private final List<Levels> groupings;
    private final Set<String> namesMissing;

    /** For each stored column, its number as a feature, or its role. */
    final IntArrayList featureOf = new IntArrayList();

    /** The other stored columns that give a level: by their value, to several groupings, or beside being a feature. */
    final BitSet levelColumns = new BitSet();

    ViewedColumns(RowView view, Numbering stored) {
        this.view = view;
        this.stored = stored;
        this.features = view.hidesColumns() ? new Numbering() : stored;
        this.groupings = view.groupings().stream().map(Levels::new).toList();
        this.namesMissing = new HashSet<>(view.selectedNames());
    }

    public RowView view() {
        return view;
    }

    /** By number. Some may be in no row any more. */
    public List<Label> features() {
        return features.labels();
    }

    /** In the order of {@link RowView#groupings}. */
    public List<Levels> groupings() {
        return groupings;
    }

    /** The place of the cluster among the groupings; negative if there is none. */
    public int clusterGrouping() {
        return view.cluster().map(view.groupings()::indexOf).orElse(-1);
    }

    /** For each feature, its place in a list of columns, or -1. It holds from the second scan of a solve on. */
    public int[] placesAmong(List<Label> columns) {
        int[] numbers = columns.stream().mapToInt(this::numberOf).toArray();
        int[] places = new int[features.size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < numbers.length; place++) {
            places[numbers[place]] = place;
        }
        return places;
    }

    int numberOf(Label feature) {
        return features.findOrAdd(feature);
    }

    /** Whether a stored row is seen as it is. */
    boolean changesNothing() {
        return !view.hidesColumns() && groupings.isEmpty();
    }

    boolean isLevel(Label column) {
        return !view.isFeature(column) && groupings.stream().anyMatch(levels -> view.isLevelOf(levels.field(), column));
    }

    /** Gives its role to each stored column that has none yet. */
    void catchUp() {
        for (int number = featureOf.size(); number < stored.size() && !changesNothing(); number++) {
            Label column = stored.labels().get(number);
            int role = view.isOffset(column) ? OFFSET : view.isFeature(column) ? features.findOrAdd(column) : HIDDEN;
            int owners = 0;
            int owner = 0;
            for (int g = 0; g < groupings.size(); g++) {
                if (groupings.get(g).addColumn(column, view)) {
                    owners++;
                    owner = g;
                }
            }
            boolean onlyLevel =
                    role == HIDDEN && owners == 1 && groupings.get(owner).ofIndicator(number) >= 0;
            featureOf.add(
                    onlyLevel
                            ? FIRST_LEVEL - (groupings.get(owner).ofIndicator(number) * groupings.size() + owner)
                            : role);
            levelColumns.set(number, owners > 0 && !onlyLevel);
            namesMissing.removeIf(name -> view.uses(name, column));
        }
    }

    Set<String> namesFound() {
        return view.selectedNames().stream()
                .filter(name -> !namesMissing.contains(name))
                .collect(Collectors.toSet());
    }

    /** What the roles and levels add to the heap, about. */
    long bytes() {
        return 4L * featureOf.size() * (1 + groupings.size())
                + 24L * groupings.stream().mapToLong(Levels::size).sum();
    }
}
