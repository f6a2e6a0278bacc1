package io.lensq.internal.topology.local;

import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** RocksDB in a folder that is removed on closing, or when the JVM is told to end. Nothing is written to survive a crash. */
final class TemporaryRocksDb implements ByteStore, AutoCloseable {
    private final Path folder;
    private final Thread onExit = new Thread(this::deleteFolder, "lensq-cleanup");
    private final Options options;
    private final WriteOptions noLog;
    private final RocksDB db;

    TemporaryRocksDb() {
        try {
            folder = Files.createTempDirectory("lensq-");
            Runtime.getRuntime().addShutdownHook(onExit);
            RocksDB.loadLibrary();
            options = new Options().setCreateIfMissing(true).setCompressionType(CompressionType.LZ4_COMPRESSION);
            noLog = new WriteOptions().setDisableWAL(true);
            db = RocksDB.open(options, folder.toString());
        } catch (IOException | RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        try {
            return db.get(key);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void put(byte[] key, byte[] value) {
        try {
            db.put(noLog, key, value);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void delete(byte[] key) {
        try {
            db.delete(noLog, key);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor) {
        try (RocksIterator keys = db.newIterator()) {
            for (keys.seek(from); keys.isValid(); keys.next()) {
                byte[] key = keys.key();
                if (!new Key(prefix).isPrefixOf(key) || !visitor.test(key, keys.value())) {
                    return;
                }
            }
            keys.status();
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        db.close();
        noLog.close();
        options.close();
        deleteFolder();
    }

    private void deleteFolder() {
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static SolveException failure(Exception e) {
        return new SolveException("The rows do not fit in memory, and cannot be kept in a temporary folder ("
                + e.getMessage() + "). Name a place for it with LENSQ_JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
}
