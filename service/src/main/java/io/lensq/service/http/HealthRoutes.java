package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.lensq.service.monitor.Health;
import java.util.List;
import java.util.function.Supplier;

/** The metrics and the two health checks. */
public record HealthRoutes(Supplier<String> metrics, Supplier<Health> health) implements Routes {
    @Override
    public List<String> paths() {
        return List.of("/metrics", "/health/live", "/health/ready");
    }

    @Override
    public List<String> methods(String path) {
        return paths().contains(path) ? HttpEndpoint.READ : List.of();
    }

    @Override
    public Response answer(HttpExchange request) {
        String path = request.getRequestURI().getPath();
        if (path.equals("/metrics")) {
            return new Response(200, "text/plain; version=0.0.4; charset=utf-8", metrics.get());
        }
        Health now = health.get();
        boolean holds = path.equals("/health/live") ? now.live() : now.ready();
        return Response.text(holds ? 200 : 503, now.words());
    }
}
