package io.lensq.files.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Reads the next block of a stream on a second thread, so that a file is unpacked while it is parsed. */
final class ReadAhead extends BlockInputStream {
    private static final int BLOCK_BYTES = 1 << 18;

    private final InputStream source;
    private long delivered;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private @Nullable ExecutorService thread;
    private @Nullable CompletableFuture<ByteBuffer> next;

    ReadAhead(InputStream source) {
        this.source = source;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        // A small file, or a look at the first lines, is not worth a thread.
        if (delivered < BLOCK_BYTES) {
            int count = source.read(buffer, offset, length);
            delivered += Math.max(0, count);
            return count;
        }
        if (!block.hasRemaining() && !advance()) {
            return -1;
        }
        int count = Math.min(length, block.remaining());
        block.get(buffer, offset, count);
        return count;
    }

    private boolean advance() throws IOException {
        if (next == null) {
            next = fill(ByteBuffer.allocate(BLOCK_BYTES));
            block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
        }
        ByteBuffer filled;
        try {
            filled = next.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException failure) {
                throw failure.getCause();
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
        if (!filled.hasRemaining()) {
            return false;
        }
        next = fill(block);
        block = filled;
        return true;
    }

    private CompletableFuture<ByteBuffer> fill(ByteBuffer empty) {
        if (thread == null) {
            thread = Executors.newSingleThreadExecutor(work -> {
                Thread reader = new Thread(work, "lensq-read-ahead");
                reader.setDaemon(true);
                return reader;
            });
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return empty.clear().limit(source.readNBytes(empty.array(), empty.arrayOffset(), BLOCK_BYTES));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                thread);
    }

    @Override
    public void close() throws IOException {
        if (next != null && thread != null) {
            // Waited for, since an interrupt would close the file for all later passes.
            next.exceptionally(unread -> block).join();
            thread.shutdown();
        }
        source.close();
    }
}
