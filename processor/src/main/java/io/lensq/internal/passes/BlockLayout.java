package io.lensq.internal.passes;

import java.util.Arrays;

/**
 * Where the cells of a block-diagonal symmetric matrix lie in one array. Each column owns its row of its block's lower
 * triangle, which ends on the diagonal.
 */
public final class BlockLayout {
    /** The block of a column that shares one with no other. */
    public static final int ALONE = 0;

    private final int[] blocks;
    private final int[] order;
    private final int[] place;
    private final int[] position;
    private final int[] firstCell;
    private final int blockCount;
    private final int cells;

    /** @param blocks for each column, the number of its block */
    public BlockLayout(int[] blocks) {
        this.blocks = blocks;
        order = new int[blocks.length];
        place = new int[blocks.length];
        position = new int[blocks.length];
        firstCell = new int[blocks.length];
        blockCount = Arrays.stream(blocks).max().orElse(ALONE) + 1;
        int[] starts = new int[blockCount + 1];
        for (int j = 0; j < blocks.length; j++) {
            position[j] = starts[blocks[j] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int next = 0;
        for (int j = 0; j < blocks.length; j++) {
            place[j] = starts[blocks[j]] + position[j];
            order[place[j]] = j;
            position[j] = blocks[j] == ALONE ? 0 : position[j];
            firstCell[j] = next;
            next += position[j] + 1;
        }
        cells = next;
    }

    public int columns() {
        return blocks.length;
    }

    public int cells() {
        return cells;
    }

    int blockCount() {
        return blockCount;
    }

    public int block(int column) {
        return blocks[column];
    }

    /** How many columns of its block come before this one. */
    public int position(int column) {
        return position[column];
    }

    /** The column at a position in the block of the given one. */
    public int member(int column, int at) {
        return order[place[column] - position[column] + at];
    }

    /** The cell of a column and the first of its block. Those with the next ones follow. */
    public int firstCell(int column) {
        return firstCell[column];
    }

    /** The two must share a block. */
    public int cell(int column, int other) {
        return firstCell[Math.max(column, other)] + position[Math.min(column, other)];
    }
}
