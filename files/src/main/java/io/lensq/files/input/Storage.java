package io.lensq.files.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes on disk, read at any position: a user's file, or a temporary one that holds what the heap should not. */
public final class Storage implements AutoCloseable {
    private final FileChannel channel;

    private Storage(FileChannel channel) {
        this.channel = channel;
    }

    static Storage of(Path file) throws IOException {
        return new Storage(FileChannel.open(file, READ));
    }

    /** On Unix the file loses its name at once, so that not even a killed process leaves it behind. */
    public static Storage temporary() {
        try {
            return new Storage(FileChannel.open(Files.createTempFile("lensq-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE));
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    FileChannel channel() {
        return channel;
    }

    /** The bytes from this position to the present end, unbuffered. Closing the stream leaves the storage open. */
    public InputStream from(long start) {
        long end = size();
        return new BlockInputStream() {
            private long position = start;

            @Override
            public int read(byte[] buffer, int offset, int length) {
                if (position >= end) {
                    return -1;
                }
                int count = (int) Math.min(length, end - position);
                Storage.this.read(ByteBuffer.wrap(buffer, offset, count), position);
                position += count;
                return count;
            }
        };
    }

    public void append(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    /** Fills what remains of the buffer. */
    public void read(ByteBuffer buffer, long position) {
        try {
            long next = position;
            while (buffer.hasRemaining()) {
                int count = channel.read(buffer, next);
                if (count < 0) {
                    throw new EOFException("the file shrank while it was being read");
                }
                next += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long size() {
        try {
            return channel.size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static UncheckedIOException cannotWrite(IOException cause) {
        return new UncheckedIOException(
                "cannot write a temporary file in " + System.getProperty("java.io.tmpdir") + " (" + cause.getMessage()
                        + "). Make room there, or set the Java property java.io.tmpdir.",
                cause);
    }
}
