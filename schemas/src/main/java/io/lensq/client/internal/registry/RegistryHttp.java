package io.lensq.client.internal.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.lensq.client.internal.registry.RegistrySettings.Server;
import io.lensq.client.internal.schema.UserText;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.config.types.Password;
import org.jspecify.annotations.Nullable;

/** Calls a Schema Registry, trying its servers in turn. Whatever is not an answer becomes "unavailable". */
final class RegistryHttp {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper MAPPER = new ObjectMapper();

    /** A success, or a refusal that the same request would get again. */
    record Answer(String address, int status, JsonNode body) {
        boolean isOk() {
            return status == 200;
        }

        RegistryUnavailableException unusable(String request, String remedy) {
            String detail = UserText.cut(body.path("message").asText(), 200);
            return new RegistryUnavailableException("the Schema Registry at " + address + " answered HTTP " + status
                    + " to " + request + (detail.isEmpty() ? "" : " (" + detail + ")") + "; " + remedy);
        }
    }

    private final RegistrySettings settings;
    private final HttpClient client;
    private volatile int lastGood;

    RegistryHttp(RegistrySettings settings) {
        this.settings = settings;
        // Redirects are not followed, so credentials go only where they were meant to.
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(settings.timeout());
        settings.tls().ifPresent(builder::sslContext);
        client = builder.build();
    }

    Answer get(String route) {
        return call(route, null);
    }

    Answer postSchema(String route, String schema) {
        return call(route, MAPPER.createObjectNode().put("schema", schema).toString());
    }

    private Answer call(String route, @Nullable String body) {
        List<Server> servers = settings.servers();
        List<String> failures = new ArrayList<>();
        int first = lastGood;
        for (int tried = 0; tried < servers.size(); tried++) {
            int index = (first + tried) % servers.size();
            try {
                Answer answer = call(servers.get(index), route, body);
                lastGood = index;
                return answer;
            } catch (RegistryUnavailableException e) {
                failures.add(e.getMessage());
            }
        }
        throw new RegistryUnavailableException(String.join(". Also, ", failures));
    }

    private Answer call(Server server, String route, @Nullable String body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(server.address() + route)).header("Accept", MEDIA_TYPE);
        Password authorization = server.authorization();
        if (authorization != null) {
            request.header("Authorization", authorization.value());
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
        }
        HttpResponse<String> response = send(server, request.build());
        int status = response.statusCode();
        // The body of these is left out, as it may repeat the credentials.
        if (status == 401 || status == 403) {
            throw unavailable(
                    server,
                    "refused access with HTTP " + status + "; check basic.auth.user.info and that user's rights");
        }
        Answer answer = new Answer(server.address(), status, parse(response.body()));
        if (status >= 500 || status == 408 || status == 429) {
            throw answer.unusable(route, "check its health");
        }
        return answer;
    }

    /** Not {@code send} with a request timeout, which stops counting once the headers have come. */
    private HttpResponse<String> send(Server server, HttpRequest request) {
        long millis = settings.timeout().toMillis();
        CompletableFuture<HttpResponse<String>> response =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return response.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw unavailable(server, "gave no answer in " + millis + " ms; check its health and the network");
        } catch (ExecutionException e) {
            throw unavailable(server, explain(e.getCause() == null ? e : e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(server, "had not answered when the thread was interrupted");
        } finally {
            response.cancel(true);
        }
    }

    private static String explain(Throwable failure) {
        if (failure instanceof SSLException) {
            return "failed the TLS handshake (" + failure.getMessage() + "); check schema.registry.ssl.*";
        }
        String cause = failure instanceof ConnectException ? "takes no connection" : "broke off (" + failure + ")";
        return cause + "; check that it runs, and schema.registry.url";
    }

    private static JsonNode parse(String body) {
        try {
            return MAPPER.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static RegistryUnavailableException unavailable(Server server, String what) {
        return new RegistryUnavailableException("the Schema Registry at " + server.address() + " " + what);
    }
}
