package io.lensq.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user of DuckDB does when a table changes: update it, and sum the products of its columns again. */
final class DuckDbRecompute {
    private static final int REPEATS = 7;

    private DuckDbRecompute() {}

    /** The table is in memory, and the time leaves out the solve of the small system. */
    static double seconds(int rows, int columns, int corrections) throws SQLException {
        List<String> names =
                IntStream.rangeClosed(0, columns).mapToObj(j -> "c" + j).toList();
        String products = IntStream.rangeClosed(0, columns)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, i).mapToObj(j -> "sum(c" + i + " * c" + j + ")"))
                .collect(Collectors.joining(", "));
        SplittableRandom random = new SplittableRandom(1);
        Samples seconds = new Samples();
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement sql = duckDb.createStatement()) {
            sql.execute("create table t as select range as id, "
                    + names.stream().map(name -> "random() as " + name).collect(Collectors.joining(", "))
                    + " from range(" + rows + ")");
            for (int i = 0; i < REPEATS; i++) {
                String ids = random.ints(corrections, 0, rows)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(", "));
                long start = System.nanoTime();
                sql.execute("update t set c0 = random() where id in (" + ids + ")");
                try (ResultSet sums = sql.executeQuery("select " + products + " from t")) {
                    sums.next();
                }
                seconds.add((double) (System.nanoTime() - start) / 1e9);
            }
        }
        return seconds.median();
    }
}
