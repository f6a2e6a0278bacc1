package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Reads request bodies within a limit on each and on all together. A slow client holds only what it has sent. */
final class RequestBodies {
    /** Room for the most rows that a request may have, with some twenty named columns in each. */
    static final int MAX_BYTES = 8 << 20;

    private static final int CHUNK_BYTES = 8 << 10;

    /** Four of the largest at once. Parsed, they take about five times as much of the heap. */
    private final Semaphore free = new Semaphore(4 * MAX_BYTES);

    /** The body counts against the limit until {@code use} has returned. */
    Response read(HttpExchange request, Function<byte[], Response> use) throws IOException {
        String declared = request.getRequestHeaders().getFirst("Content-Length");
        if (declared != null && declared.matches("\\d+") && Double.parseDouble(declared) > MAX_BYTES) {
            throw tooLarge();
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK_BYTES];
        try {
            InputStream in = request.getRequestBody();
            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                if (body.size() + length > MAX_BYTES) {
                    throw tooLarge();
                }
                if (!free.tryAcquire(length)) {
                    throw new Refusal(503, "This instance is busy with other large requests. Try again.");
                }
                body.write(chunk, 0, length);
            }
            return use.apply(body.toByteArray());
        } finally {
            free.release(body.size());
        }
    }

    private static Refusal tooLarge() {
        return new Refusal(413, "The body has more than " + (MAX_BYTES >> 20) + " MiB. Send fewer rows at a time.");
    }
}
