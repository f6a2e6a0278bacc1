package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;

/** Some of the paths that an endpoint serves. */
public interface Routes {
    /** The methods that the path takes; none if the path is not one of these. */
    List<String> methods(String path);

    /** Answers a request whose method its path takes. */
    Response answer(HttpExchange request) throws IOException;

    /** The paths, for someone who asked for another. */
    List<String> paths();
}
