package io.lensq.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.lensq.service.monitor.Health;
import io.lensq.service.monitor.Monitor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the status page, the metrics and the two health checks. */
public final class HttpEndpoint implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpEndpoint.class);
    private static final String TEXT = "text/plain; charset=utf-8";

    static {
        // The JDK's server has no other way to set these. Without them, stalled clients would hold every thread.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "30");
    }

    private record Response(int status, String type, String body) {}

    private final HttpServer server;
    private final String host;
    private final Monitor monitor;
    private final ExecutorService threads = Executors.newFixedThreadPool(8, task -> {
        Thread thread = new Thread(task, "lensq-http");
        thread.setDaemon(true);
        return thread;
    });

    private HttpEndpoint(HttpServer server, String host, Monitor monitor) {
        this.server = server;
        this.host = host;
        this.monitor = monitor;
    }

    public static HttpEndpoint listen(String host, int port, Monitor monitor) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(host)[0], port), 0);
        HttpEndpoint endpoint = new HttpEndpoint(server, host, monitor);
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
            String method = exchange.getRequestMethod();
            Response response = method.equals("GET") || method.equals("HEAD")
                    ? answer(exchange.getRequestURI())
                    : new Response(405, TEXT, "These routes are read-only. Use GET.\n");
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            exchange.getResponseHeaders().set("Content-Type", response.type());
            exchange.getResponseHeaders().set("Content-Security-Policy", Assets.CONTENT_SECURITY_POLICY);
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            if (method.equals("HEAD")) {
                exchange.sendResponseHeaders(response.status(), -1);
            } else {
                byte[] body = response.body().getBytes(UTF_8);
                exchange.sendResponseHeaders(response.status(), body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Response answer(URI request) {
        try {
            return switch (request.getPath()) {
                case "/" ->
                    new Response(
                            200,
                            "text/html; charset=utf-8",
                            StatusPage.render(monitor.status(), View.parse(request.getRawQuery())));
                case "/metrics" -> new Response(200, "text/plain; version=0.0.4; charset=utf-8", monitor.metrics());
                case "/health/live" -> health(Health::live);
                case "/health/ready" -> health(Health::ready);
                default -> new Response(404, TEXT, "The routes are /, /metrics, /health/live and /health/ready.\n");
            };
        } catch (RuntimeException e) {
            LOG.error("An HTTP request failed", e);
            return new Response(500, TEXT, "This request failed; the instance's log says why.\n");
        }
    }

    private Response health(Predicate<Health> holds) {
        Health health = monitor.health();
        return new Response(holds.test(health) ? 200 : 503, TEXT, health.words() + "\n");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
