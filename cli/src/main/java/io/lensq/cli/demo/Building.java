package io.lensq.cli.demo;

import io.lensq.avro.Update;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * An invented building that reports its power use, a minute at a time. It is refitted halfway, which changes the true
 * coefficients, and twice a faulty meter sends readings that are put right later.
 */
final class Building {
    static final int MINUTES = 40;
    static final int WINDOW_MINUTES = 8;
    static final int READINGS_PER_MINUTE = 400;
    static final List<String> FEATURES = List.of("cold", "people", "machines", "humidity", "sunshine", "wind");

    private static final double[] BEFORE = {4.0, 2.5, 3.0, 0.8, -1.0, 1.5};
    private static final double[] AFTER = {1.5, 2.5, 4.5, 0.8, -3.5, 0.3};
    private static final double BASE_LOAD = 40;
    private static final double NOISE = 0.4;

    private static final int FIRST_FAULT = 7;
    private static final int CORRECTION = 13;
    private static final int REFIT = MINUTES / 2 + 1;
    private static final int SECOND_FAULT = 33;
    private static final int DELETION = 37;
    private static final int BAD_READINGS = 30;

    /** What one minute brings. The news is empty on a quiet minute. */
    record Minute(int number, List<Update> updates, List<Double> truth, String news) {}

    private final String model;
    private final Random random;
    private final Map<Long, Double> misreported = new LinkedHashMap<>();
    private int minute;
    private long nextRow;

    Building(String model, long seed) {
        this.model = model;
        this.random = new Random(seed);
    }

    Minute next() {
        minute++;
        double[] truth = minute < REFIT ? BEFORE : AFTER;
        List<Update> updates = new ArrayList<>();
        boolean faulty = minute == FIRST_FAULT || minute == SECOND_FAULT;
        for (int i = 0; i < READINGS_PER_MINUTE; i++) {
            updates.add(reading(truth, faulty && i < BAD_READINGS));
        }
        if (minute == CORRECTION || minute == DELETION) {
            misreported.forEach((row, power) -> updates.add(
                    minute == CORRECTION
                            ? Updates.row(model, row).target(power).set()
                            : Updates.row(model, row).delete()));
            misreported.clear();
        }
        return new Minute(minute, updates, Arrays.stream(truth).boxed().toList(), news());
    }

    private Update reading(double[] truth, boolean inWatts) {
        long row = nextRow++;
        UpdateBuilder reading = Updates.row(model, row);
        double power = BASE_LOAD + NOISE * random.nextGaussian();
        for (int j = 0; j < truth.length; j++) {
            double feature = random.nextGaussian();
            reading.value(FEATURES.get(j), feature);
            power += truth[j] * feature;
        }
        if (inWatts) {
            misreported.put(row, power);
        }
        return reading.target(inWatts ? 10 * power : power).set();
    }

    private String news() {
        return switch (minute) {
            case 1 -> "readings start to arrive";
            case FIRST_FAULT -> "a faulty meter sends " + BAD_READINGS + " readings ten times too high";
            case CORRECTION -> "those " + BAD_READINGS + " rows are corrected";
            case REFIT -> "the building is refitted: the true coefficients change";
            case REFIT + WINDOW_MINUTES - 1 -> "the rows from before the refit leave the window";
            case SECOND_FAULT -> "the meter fails again";
            case DELETION -> "this time its rows are deleted";
            default -> "";
        };
    }
}
