package io.lensq.client.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;

/** A server on loopback that answers as a Schema Registry does, and fails on demand. */
public final class LocalRegistry implements AutoCloseable {
    record Request(String line, String authorization, String contentType, String body) {}

    private record Response(int status, Object body) {}

    private static final Response NO_SCHEMA =
            new Response(404, Map.of("error_code", 40403, "message", "Schema not found"));
    private static final int HANG = 0;

    static {
        // Else each answer waits 40 ms for a delayed acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final Map<String, Response> responses = new ConcurrentHashMap<>();

    private LocalRegistry(HttpServer server) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::handle);
        server.start();
    }

    public static LocalRegistry start() throws IOException {
        return new LocalRegistry(HttpServer.create());
    }

    static LocalRegistry start(SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new LocalRegistry(server);
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    public Wire wire() {
        return Wire.of(Encoding.AVRO, Map.of("schema.registry.url", url()));
    }

    public void holds(int id, Schema schema) {
        answers("GET /schemas/ids/" + id, 200, Map.of("schema", schema.toString()));
    }

    public void answers(String line, int status, Object body) {
        responses.put(line, new Response(status, body));
    }

    /** Sends the headers of an answer, and never its body. */
    void hangsOn(String line) {
        answers(line, HANG, "");
    }

    private void handle(HttpExchange exchange) throws IOException {
        String line =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
        requests.add(new Request(
                line,
                exchange.getRequestHeaders().getFirst("Authorization"),
                exchange.getRequestHeaders().getFirst("Content-Type"),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
        // An answer that was set with a query wins over one for the path alone.
        Response response = responses.getOrDefault(
                line + "?" + exchange.getRequestURI().getRawQuery(), responses.getOrDefault(line, NO_SCHEMA));
        if (response.status == HANG) {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
            return;
        }
        byte[] body = response.body instanceof String text
                ? text.getBytes(UTF_8)
                : new ObjectMapper().writeValueAsBytes(response.body);
        exchange.sendResponseHeaders(response.status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
