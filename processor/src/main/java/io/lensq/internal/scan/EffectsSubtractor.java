package io.lensq.internal.scan;

/** Turns a row into what some {@link LevelEffects} leave of it. */
final class EffectsSubtractor {
    private final double[] means;
    private final double[][] byField;
    private final int[] features;
    private final double[] values;

    private final int[] places;

    EffectsSubtractor(LevelEffects effects, ViewedColumns columns) {
        means = effects.means();
        byField = effects.byField().toArray(double[][]::new);
        features = effects.columns().stream().mapToInt(columns::numberOf).toArray();
        values = new double[means.length];
        places = columns.placesAmong(effects.columns());
    }

    /** Returns false for a row of a level that is newer than the effects. Its own effect would leave nothing of it. */
    boolean subtractFrom(ViewedRow row) {
        int width = values.length;
        for (int j = 0; j < width; j++) {
            values[j] = -means[j];
        }
        for (int k = row.from; k < row.to; k++) {
            int place = places[row.columns[k]];
            if (place >= 0) {
                values[place] += row.values[k];
            }
        }
        values[width - 1] += row.target - row.offset;
        for (int f = 0; f < byField.length; f++) {
            int at = row.levels[f] * width;
            if (at >= byField[f].length) {
                return false;
            }
            for (int j = 0; j < width; j++) {
                values[j] -= byField[f][at + j];
            }
        }
        row.columns = features;
        row.values = values;
        row.from = 0;
        row.to = width - 1;
        row.target = values[width - 1];
        row.offset = 0;
        return true;
    }
}
