package io.lensq.tests.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** A table that changes at random, as keyed records on a topic and as a file. Commons Math fits its weighted rows. */
final class Flats {
    static final List<String> CITIES = List.of("oslo", "bergen");

    /** An area of {@link #UNKNOWN} is a missing one. */
    private record Flat(String city, double area, String side, int n, double rent) {}

    static final int UNKNOWN = -200;

    private final Map<Integer, Flat> table = new TreeMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final JsonClient client;
    private int changes;

    Flats(JsonClient client) {
        this.client = client;
    }

    /** Deletes some flats, and gives others new values, a new city too. Records after the first change have one more field. */
    void change() {
        random.ints(150, 0, 200).forEach(id -> {
            String key = "{\"id\":" + id + "}";
            if (random.nextInt(6) == 0) {
                table.remove(id);
                client.publish("flats", key, null);
                return;
            }
            Flat flat = new Flat(
                    CITIES.get(random.nextInt(2)),
                    random.nextInt(15) == 0 ? UNKNOWN : random.nextDouble(),
                    random.nextBoolean() ? "east" : "west",
                    random.nextInt(1, 4),
                    random.nextGaussian());
            table.put(id, flat);
            String later = changes == 0 ? "" : ",\"floor\":" + random.nextDouble();
            client.publish(
                    "flats",
                    key,
                    "{\"id\":%s,\"city\":\"%s\",\"area\":%s,\"side\":\"%s\",\"n\":%s,\"rent\":%s%s}"
                            .formatted(id, flat.city, flat.area, flat.side, flat.n, flat.rent, later));
        });
        changes++;
        client.flush();
    }

    /** Writes the flats of one city. */
    Path write(Path file, String city) throws IOException {
        StringBuilder text = new StringBuilder("id,area,side,n,rent\n");
        table.forEach((id, flat) -> {
            if (flat.city.equals(city)) {
                text.append("%s,%s,%s,%s,%s\n".formatted(id, flat.area, flat.side, flat.n, flat.rent));
            }
        });
        return Files.writeString(file, text);
    }

    int rowCount(String city) {
        return complete(city).size();
    }

    /** The rent of an eastern flat with no area, the slope of the area, and what the west adds. */
    double[] fit(String city) {
        List<Flat> rows = complete(city);
        double[][] a = new double[rows.size()][];
        double[] b = new double[rows.size()];
        for (int i = 0; i < b.length; i++) {
            Flat flat = rows.get(i);
            double root = Math.sqrt(flat.n);
            a[i] = new double[] {root, root * flat.area, flat.side.equals("west") ? root : 0};
            b[i] = root * flat.rent;
        }
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.setNoIntercept(true);
        regression.newSampleData(b, a);
        return regression.estimateRegressionParameters();
    }

    private List<Flat> complete(String city) {
        return table.values().stream()
                .filter(flat -> flat.city.equals(city) && flat.area != UNKNOWN)
                .toList();
    }
}
