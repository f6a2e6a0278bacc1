package io.lensq.tests.operations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** An instance's HTTP routes; {@code url} ends in a slash. */
record Routes(String url) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    HttpResponse<String> send(String method, String route) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + route))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Patience.LIMIT)
                .build();
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    int status(String route) {
        return send("GET", route).statusCode();
    }

    String get(String route) {
        return send("GET", route).body();
    }

    /** The value of one series, or NaN if there is none. */
    double metric(String series) {
        return get("metrics")
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElse(Double.NaN);
    }
}
