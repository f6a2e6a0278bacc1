package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.lensq.service.monitor.Status;
import java.util.List;
import java.util.function.Supplier;

/** The status page. */
public record PageRoutes(Supplier<Status> status) implements Routes {
    @Override
    public List<String> paths() {
        return List.of("/");
    }

    @Override
    public List<String> methods(String path) {
        return path.equals("/") ? HttpEndpoint.READ : List.of();
    }

    @Override
    public Response answer(HttpExchange request) {
        View view = View.parse(request.getRequestURI().getRawQuery());
        return new Response(200, "text/html; charset=utf-8", StatusPage.render(status.get(), view));
    }
}
