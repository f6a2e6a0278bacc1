package io.lensq.internal.solve.passes;

import io.lensq.internal.passes.BlockLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Puts columns that may be nearly dependent into one block, so that the preconditioner can take them apart.
 *
 * <p>The most frequent columns share one block: times, amounts, and the levels of small fields. A sparse column can be
 * nearly equal only to one that has nearly the same rows. Such columns are found by min-hashing (Broder, 1997): they
 * have the same first row in a random order of the rows, with a chance that is the share of rows they have in common.
 * So a pair is the less likely to be missed, the more harm that would do.
 */
final class ColumnBlocks {
    /** The block of the most frequent columns. */
    static final int FREQUENT = BlockLayout.ALONE + 1;

    private static final int MAX_FREQUENT = 256;
    /** A row costs the square of its entries in a block. With so many, that is about what decoding it costs. */
    private static final int MAX_FREQUENT_IN_A_ROW = 128;

    private static final int MAX_SPARSE = 16;
    /** Keeps the sparse blocks as small as a few vectors. */
    private static final int CELLS_PER_COLUMN = 4;

    private final SurveyedColumns columns;

    private ColumnBlocks(SurveyedColumns columns) {
        this.columns = columns;
    }

    static BlockLayout of(SurveyedColumns columns) {
        return new ColumnBlocks(columns).layout();
    }

    private BlockLayout layout() {
        int[] blocks = new int[columns.size()];
        int lastBlock = FREQUENT;
        int frequent = 0;
        double frequentEntries = 0;
        long cellsLeft = (long) CELLS_PER_COLUMN * columns.size();
        for (List<Integer> group : groupsByFrequency()) {
            frequent += group.size();
            frequentEntries += group.size() * columns.count(group.get(0));
            int block = BlockLayout.ALONE;
            if (frequent <= MAX_FREQUENT && frequentEntries <= MAX_FREQUENT_IN_A_ROW * (double) columns.rows) {
                block = FREQUENT;
            } else if (group.size() > 1 && cellsLeft > 0) {
                block = ++lastBlock;
                cellsLeft -= group.size() * (group.size() - 1L) / 2;
            }
            for (int j : group) {
                blocks[j] = block;
            }
        }
        return new BlockLayout(blocks);
    }

    /** Columns with the same first row and like counts. The groups come in the order of their largest count. */
    private List<List<Integer>> groupsByFrequency() {
        List<List<Integer>> groups = new ArrayList<>();
        Map<Double, List<Integer>> openByFirstRow = new HashMap<>();
        for (int j : byFrequency()) {
            List<Integer> group = openByFirstRow.get(columns.firstRow(j));
            if (group == null || group.size() == MAX_SPARSE || 2 * columns.count(j) < columns.count(group.get(0))) {
                group = new ArrayList<>(1);
                groups.add(group);
                openByFirstRow.put(columns.firstRow(j), group);
            }
            group.add(j);
        }
        return groups;
    }

    /** The columns that vary, sorted as primitives with the count in the high half. */
    private int[] byFrequency() {
        return IntStream.range(0, columns.size())
                .filter(columns::varies)
                .mapToLong(j -> (-(long) Math.min(columns.count(j), Integer.MAX_VALUE) << Integer.SIZE) + j)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }
}
