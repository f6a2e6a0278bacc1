package io.lensq.files.excel;

import static io.lensq.features.input.BadInputException.quote;

/** A place such as B7. Columns count from 0, and rows from 1. */
record CellAddress(int column, long row) {
    /** Excel's own limit. */
    static final int MAX_COLUMNS = 16_384;

    /** A column past the limit is given as the limit. Throws {@link IllegalArgumentException}. */
    static CellAddress parse(String text) {
        String address = text.replace("$", "");
        int column = 0;
        int letters = 0;
        for (; letters < address.length() && Character.digit(address.charAt(letters), 36) > 9; letters++) {
            column = Math.min(26 * column + Character.digit(address.charAt(letters), 36) - 9, MAX_COLUMNS + 1);
        }
        if (letters == 0 || letters == address.length()) {
            throw new IllegalArgumentException(quote(text) + " names no cell");
        }
        return new CellAddress(column - 1, Long.parseLong(address, letters, address.length(), 10));
    }

    @Override
    public String toString() {
        StringBuilder letters = new StringBuilder();
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return letters.toString() + row;
    }
}
