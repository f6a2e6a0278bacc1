package io.lensq.internal.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Bounds RocksDB's memory, which is off the heap and by default per store: all stores share one cache. */
public final class SharedRocksDb implements RocksDBConfigSetter {
    private record Memory(Cache cache, WriteBufferManager memtables) {}

    // Kept for the life of the process, since stores come and go with their tasks.
    private static @Nullable Memory memory;

    private static synchronized Memory memory(Map<String, Object> config) {
        if (memory == null) {
            long bytes = StreamsProperties.of(config).rocksDbBytes();
            // Few parts, since each must hold whole index and filter blocks, of a megabyte or so.
            Cache cache = new LRUCache(bytes, 3, false, 0.2);
            memory = new Memory(cache, new WriteBufferManager(bytes / 2, cache));
        }
        return memory;
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        Memory shared = memory(config);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(shared.cache);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        table.setPinL0FilterAndIndexBlocksInCache(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(shared.memtables);
        // Rows with named columns repeat those names.
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
    }

    @Override
    public void close(String store, Options options) {}
}
