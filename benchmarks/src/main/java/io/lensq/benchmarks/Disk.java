package io.lensq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** Compacts the stores of a closed application, and adds up their table files. */
final class Disk {
    private Disk() {}

    static long bytesAfterCompaction(Testbed testbed, String application) throws IOException, RocksDBException {
        Path state = testbed.folder().resolve("state").resolve(application);
        for (Path current : files(state, "CURRENT")) {
            compact(String.valueOf(current.getParent()));
        }
        long bytes = 0;
        for (Path table : files(state, ".sst")) {
            bytes += Files.size(table);
        }
        return bytes;
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static void compact(String store) throws RocksDBException {
        List<ColumnFamilyHandle> handles = new ArrayList<>();
        try (Options listing = new Options();
                DBOptions options = new DBOptions();
                ColumnFamilyOptions family = new ColumnFamilyOptions()) {
            family.setCompressionType(CompressionType.LZ4_COMPRESSION);
            List<ColumnFamilyDescriptor> families = RocksDB.listColumnFamilies(listing, store).stream()
                    .map(name -> new ColumnFamilyDescriptor(name, family))
                    .toList();
            try (RocksDB db = RocksDB.open(options, store, families, handles)) {
                for (ColumnFamilyHandle handle : handles) {
                    db.compactRange(handle);
                    handle.close();
                }
            }
        }
    }
}
