package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.lensq.common.Failure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An HTTP server with bounds. Each open request has a thread of its own, so a slow client holds up nobody else, and the
 * connections and the time that each may take are limited instead.
 */
public final class HttpEndpoint implements AutoCloseable {
    static final List<String> READ = List.of("GET", "HEAD");

    private static final Logger LOG = LoggerFactory.getLogger(HttpEndpoint.class);

    /** With the stores' files and Kafka's sockets, within the 1,024 files that the strictest hosts let a process open. */
    private static final int MAX_CONNECTIONS = 512;

    /** The JDK copies each write to a buffer of its size, which the connection then keeps. */
    private static final int WRITE_BYTES = 16 << 10;

    static {
        // The JDK's server has no other way to set these.
        Map.of(
                        "jdk.httpserver.maxConnections",
                        MAX_CONNECTIONS,
                        // Seconds to send a request, and to take its answer.
                        "sun.net.httpserver.maxReqTime",
                        5,
                        "sun.net.httpserver.maxRspTime",
                        30,
                        // Most clients read no refusal until they have sent their whole body.
                        "sun.net.httpserver.drainAmount",
                        256 << 20,
                        // Otherwise a body waits some 40 ms for the acknowledgement of its headers.
                        "sun.net.httpserver.nodelay",
                        true)
                .forEach((name, value) -> System.getProperties().putIfAbsent(name, value.toString()));
    }

    private final HttpServer server;
    private final String host;
    private final List<Routes> routes;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "lensq-http");
        thread.setDaemon(true);
        return thread;
    });

    private HttpEndpoint(HttpServer server, String host, List<Routes> routes) {
        this.server = server;
        this.host = host;
        this.routes = routes;
    }

    /** Throws {@link Failure} if the address cannot be had. */
    public static HttpEndpoint listen(String host, int port, List<Routes> routes) {
        HttpServer server;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(host)[0], port), MAX_CONNECTIONS);
        } catch (IOException e) {
            throw Failure.of(
                    "Cannot serve HTTP on " + host + ":" + port + " (" + e.getMessage()
                            + "). Stop what listens there, or pass another --http-port or --http-host.",
                    e);
        }
        HttpEndpoint endpoint = new HttpEndpoint(server, host, routes);
        server.createContext("/", endpoint::handle);
        server.setExecutor(endpoint.threads);
        server.start();
        return endpoint;
    }

    public URI url() {
        String authority = host.contains(":") ? "[" + host + "]" : host;
        return URI.create("http://" + authority + ":" + server.getAddress().getPort() + "/");
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Response response = answer(exchange);
            exchange.getResponseHeaders().set("Content-Type", response.type());
            exchange.getResponseHeaders().set("Content-Security-Policy", Assets.CONTENT_SECURITY_POLICY);
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(response.status(), -1);
                return;
            }
            byte[] body = response.body();
            exchange.sendResponseHeaders(response.status(), body.length);
            for (int from = 0; from < body.length; from += WRITE_BYTES) {
                exchange.getResponseBody().write(body, from, Math.min(WRITE_BYTES, body.length - from));
            }
            exchange.getResponseBody().flush();
        }
    }

    private Response answer(HttpExchange request) throws IOException {
        String path = Objects.requireNonNullElse(request.getRequestURI().getPath(), "");
        Routes owner = routes.stream()
                .filter(some -> !some.methods(path).isEmpty())
                .findFirst()
                .orElse(null);
        List<String> methods = owner == null ? READ : owner.methods(path);
        request.getResponseHeaders().set("Allow", String.join(", ", methods));
        if (!methods.contains(request.getRequestMethod())) {
            return Response.text(405, "These routes are read-only. Use " + methods.get(0) + ".");
        }
        if (owner == null) {
            List<String> paths =
                    routes.stream().flatMap(some -> some.paths().stream()).toList();
            return Response.text(404, "The routes are " + String.join(", ", paths) + ".");
        }
        try {
            return owner.answer(request);
        } catch (RuntimeException e) {
            LOG.error("An HTTP request failed", e);
            return Response.text(500, "This request failed; the instance's log says why.");
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
