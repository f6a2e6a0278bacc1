package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Bounds the heap that requests take: the bytes that have come, and what parsing makes of them. A slow client holds only
 * what it has sent.
 */
final class RequestBodies {
    /** Room for the most rows that a request may have, with some twenty named columns in each. */
    static final int MAX_BYTES = 8 << 20;

    private static final int CHUNK_BYTES = 8 << 10;

    /** A body may be one long row, where a value of 2 bytes becomes a map's entry of about 128. */
    private static final int PARSED_BYTES_PER_BYTE = 64;

    private static final int MAX_PARSED_BYTES = 128 * PredictRequest.MAX_ENTRIES;

    /** With the wait for a model's weights, within the 30 seconds that the endpoint allows for an answer. */
    private static final Duration PARSE_PATIENCE = Duration.ofSeconds(4);

    /** Four of the largest at once. */
    private final Semaphore received = new Semaphore(4 * MAX_BYTES);

    /** An eighth of the heap, and at least the largest request with some small ones beside it. */
    private final Semaphore parsed = new Semaphore((int) Math.max(
            MAX_PARSED_BYTES * 5L / 4,
            Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8)));

    /** A body that counts against the limit until it is closed. */
    final class Body implements AutoCloseable {
        private final List<byte[]> chunks = new ArrayList<>();
        private int size;

        /** Waits for the memory that the parser may need. A body can be parsed again. */
        <T> T parse(Function<InputStream, T> parser) {
            int bytes = (int) Math.min(MAX_PARSED_BYTES, (long) size * PARSED_BYTES_PER_BYTE);
            try {
                if (!parsed.tryAcquire(bytes, PARSE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw busy();
                }
            } catch (InterruptedException e) {
                throw Refusal.interrupted();
            }
            try {
                return parser.apply(new SequenceInputStream(Collections.enumeration(
                        chunks.stream().map(ByteArrayInputStream::new).toList())));
            } finally {
                parsed.release(bytes);
            }
        }

        private void add(byte[] chunk) {
            if (size + chunk.length > MAX_BYTES) {
                throw tooLarge();
            }
            if (!received.tryAcquire(chunk.length)) {
                throw busy();
            }
            chunks.add(chunk);
            size += chunk.length;
        }

        @Override
        public void close() {
            received.release(size);
        }
    }

    Response read(HttpExchange request, Function<Body, Response> use) throws IOException {
        String declared = request.getRequestHeaders().getFirst("Content-Length");
        if (declared != null && declared.matches("\\d+") && Double.parseDouble(declared) > MAX_BYTES) {
            throw tooLarge();
        }
        try (Body body = new Body()) {
            InputStream in = request.getRequestBody();
            for (byte[] chunk = in.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = in.readNBytes(CHUNK_BYTES)) {
                body.add(chunk);
            }
            return use.apply(body);
        }
    }

    private static Refusal busy() {
        return new Refusal(503, "This instance is busy with other large requests. Try again.");
    }

    private static Refusal tooLarge() {
        return new Refusal(413, "The body has more than " + (MAX_BYTES >> 20) + " MiB. Send fewer rows at a time.");
    }
}
