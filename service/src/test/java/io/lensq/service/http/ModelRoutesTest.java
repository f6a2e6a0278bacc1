package io.lensq.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Link;
import io.lensq.common.DefinitionDigest;
import io.lensq.connection.FetchedWeights;
import io.lensq.connection.PublishedSolution;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.table.FeatureFlags;
import io.lensq.service.monitor.Health;
import io.lensq.service.monitor.StoredDefinitions;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes on a real socket, over solutions that the test makes up. */
class ModelRoutesTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private static FetchedWeights wide;
    private static HttpEndpoint endpoint;

    @BeforeAll
    static void listen() {
        String served =
                reading(FeatureFlags.builder().target("y").na(List.of("-200")).build());
        StoredDefinitions definitions = new StoredDefinitions();
        definitions.listed("m", "");
        definitions.listed("raw", served);
        definitions.listed(
                "raw",
                reading(FeatureFlags.builder()
                        .target("y")
                        .columns(List.of("zone"))
                        .build()));
        definitions.listed("forgotten", "");
        Consumer<Solution> defined = solution -> {
            solution.setDefinition(DefinitionDigest.of(served));
            solution.setCoefficients(Map.of("trip.km", 2.0, "zone=port", 10.0));
        };
        Map<String, PublishedSolution> solutions = Map.of(
                "m", solution("m", solution -> {}),
                "wide", solution("wide", solution -> solution.setComplete(false)),
                "odds", solution("odds", solution -> solution.setFamily("binomial")),
                "shops",
                        solution("shops", solution -> {
                            solution.setComplete(false);
                            solution.setAbsorb(List.of("shop"));
                        }),
                "raw", solution("raw", defined),
                "forgotten", solution("forgotten", defined));
        wide = new FetchedWeights(model -> LinearModel.of(
                new LinearModel.Header(
                        model, 3, 1.0, Link.IDENTITY, model.equals("shops") ? List.of("shop") : List.of(), null),
                Map.of("a", 2.0, "small", 0.5, "shop=7", 20.0)));
        ModelRoutes models = new ModelRoutes(() -> List.of("m", "unsolved", "wide"), definitions);
        models.answerFrom(() -> true, model -> Optional.ofNullable(solutions.get(model)), wide);
        endpoint =
                HttpEndpoint.listen("127.0.0.1", 0, List.of(new HealthRoutes(() -> "", () -> Health.RUNNING), models));
    }

    @AfterAll
    static void close() {
        endpoint.close();
        wide.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m        | {'values':{'a':3}}                 | 200 | {'version':3,'prediction':7.0}
            m        | {'rows':[{'a':3},{},[2]]}          | 200 | {'version':3,'predictions':[7.0,1.0,21.0]}
            m        | {'rows':[]}                        | 200 | {'version':3,'predictions':[]}
            m        | {'values':{'<b>':3}}               | 200 | no weight for \\'<b>\\'
            wide     | {'values':{'a':3,'small':4}}       | 200 | {'version':3,'prediction':9.0}
            m        | ``                                 | 400 | 'error'
            m        | {'values':{'a':3}                  | 400 | not valid JSON
            m        | {'value':{'a':3}}                  | 400 | no field
            m        | {'values':{'city':'Oslo'}}         | 400 | city=Oslo
            m        | {'values':{'a':null}}              | 400 | must be a number
            m        | {'values':{'a':1e999}}             | 400 | must be a number
            m        | {'values':{'a':1,'a':2}}           | 400 | twice
            m        | {'values':{'a':1},'rows':[]}       | 400 | goes on after
            m        | {'rows':[{'a':1},7]}               | 400 | rows[1]
            odds     | {'values':{'a':-0.5}}              | 200 | {'version':3,'prediction':0.5}
            odds     | {'values':{'a':{'re':1,'im':1}}}   | 400 | only real values
            shops    | {'rows':[{'shop':7},{'shop=7':1}]} | 200 | {'version':3,'predictions':[21.0,21.0]}
            shops    | {'values':{'shop':8}}              | 200 | 1.0,'warnings':['The model has never seen \\'shop=8\\'
            raw      | {'record':{'trip':{'km':3},'zone':'port','z':[1]}}                  | 200 | {'version':3,'prediction':17.0}
            raw      | {'record':{'trip':{'km':3},'zone':'moon'}}                          | 200 | zone=moon
            raw      | {'record':{'trip':{'km':-200},'zone':'port'}}                       | 400 | trip.km
            raw      | {'records':[{'trip':{'km':3},'zone':'port'},{'zone':'port'}]}       | 400 | records[1]
            raw      | {'record':{'zone':'port','zone':'hills'}}                           | 400 | zone
            raw      | {'record':{'trip':{'km':3}         | 400 | not valid JSON
            raw      | {'records':[{'op':'c','after':{'trip':{'km':3},'zone':'port'}}]}    | 200 | {'version':3,'predictions':[17.0]}
            raw      | {'record':{'op':'d','before':{'trip':{'km':3},'zone':'port'}}}      | 400 | 0 new rows
            raw      | {'record':[3]}                     | 400 | must be an object
            raw      | {'values':{'zone=port':1}}         | 200 | leave out \\'trip.km\\'
            m        | {'record':{'a':3}}                 | 400 | no definition
            forgotten | {'record':{'a':3}}                | 503 | solve the model
            unsolved | {'values':{}}                      | 404 | no solution yet
            wid      | {'values':{}}                      | 404 | wide
            """)
    void predictAnswersOrSaysWhyNot(String model, String body, int status, String answer) throws Exception {
        HttpResponse<String> response = send("POST", "models/" + model + "/predict", body.replace('\'', '"'));

        assertThat(response.body()).contains(answer.replace('\'', '"'));
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
    }

    @Test
    void modelsAreReadAndNeverChanged() throws Exception {
        assertThat(send("GET", "models", "").body()).isEqualTo("[\"m\",\"unsolved\",\"wide\"]");
        assertThat(send("GET", "models/m", "").body()).contains("\"model\":\"m\"", "\"a\":2.0");
        assertThat(send("DELETE", "models/m", "").statusCode()).isEqualTo(405);
        assertThat(send("GET", "models/m/predict", "").headers().firstValue("Allow"))
                .hasValue("POST");
    }

    @ParameterizedTest
    @CsvSource({"3,200", "1,404", "4,404", "latest,400"})
    void aVersionThatIsAskedForIsTheOneServedOrNone(String version, int status) throws Exception {
        assertThat(send("GET", "models/m?version=" + version, "").statusCode()).isEqualTo(status);
        assertThat(send("POST", "models/m/predict?version=" + version, "{\"values\":{}}")
                        .statusCode())
                .isEqualTo(status);
    }

    @Test
    void eachRowIsHandedOnBeforeTheNextIsRead() {
        byte[] body = ("{\"rows\":[" + ("[" + "1,".repeat(99) + "1],").repeat(4999) + "[1]]}").getBytes(UTF_8);
        ByteArrayInputStream in = new ByteArrayInputStream(body);
        List<Integer> bytesRead = new ArrayList<>();

        PredictRequest.read(in, new PredictRequest.Rows() {
            @Override
            public void values(String place, Map<String, Object> row) {
                bytesRead.add(body.length - in.available());
            }

            @Override
            public void record(String place, byte[] json) {}
        });

        assertThat(bytesRead).hasSize(5000);
        assertThat(bytesRead.get(0)).isLessThan(body.length / 10);
    }

    @Test
    void aRequestPastALimitIsRefusedAndOneAtItIsAnswered() throws Exception {
        String row = "{\"values\":{}}";
        String rows = "{\"rows\":[" + "{},".repeat(PredictRequest.MAX_ROWS - 1);

        assertThat(predict(row + " ".repeat(RequestBodies.MAX_BYTES - row.length())))
                .isEqualTo(200);
        assertThat(predict(row + " ".repeat(RequestBodies.MAX_BYTES))).isEqualTo(413);
        assertThat(predict(rows + "{}]}")).isEqualTo(200);
        assertThat(predict(rows + "{},{}]}")).isEqualTo(413);
        assertThat(predict("{\"values\":[" + "0,".repeat(PredictRequest.MAX_ENTRIES) + "0]}"))
                .isEqualTo(413);
    }

    @Test
    void clientsThatStallHoldUpNoOther() throws Exception {
        String body = "{\"values\":{\"a\":3}}";
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 50; i++) {
                stalled.add(new Socket(
                        InetAddress.getLoopbackAddress(), endpoint.url().getPort()));
                stalled.get(i)
                        .getOutputStream()
                        .write(("POST /models/m/predict HTTP/1.1\r\nConnection: close\r\nContent-Length: "
                                        + body.length() + "\r\n\r\n")
                                .getBytes(UTF_8));
            }

            assertThat(send("GET", "health/ready", "").statusCode()).isEqualTo(200);

            // The health check did not wait for them to be cut off, since the first can still finish.
            stalled.get(0).getOutputStream().write(body.getBytes(UTF_8));
            assertThat(new String(stalled.get(0).getInputStream().readAllBytes(), UTF_8))
                    .endsWith("7.0}");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private static int predict(String body) throws Exception {
        return send("POST", "models/m/predict", body).statusCode();
    }

    private static HttpResponse<String> send(String method, String route, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(endpoint.url().resolve(route))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static String reading(FeatureFlags flags) {
        List<Map<String, String>> sample = IntStream.range(0, 9)
                .mapToObj(i -> Map.of("trip.km", i + ".5", "zone", i % 2 == 0 ? "port" : "hills", "y", i * i + ""))
                .toList();
        return (String) FeatureDefinition.choose("trips", sample, Map.of(), flags)
                .modelOptions(Map.of())
                .get("reading");
    }

    /** 1 + 2a, and 10 times column 0, unless it is changed. */
    private static PublishedSolution solution(String model, Consumer<Solution> change) {
        Solution solution = new Solution(
                model,
                3L,
                Instant.EPOCH,
                "fit",
                0L,
                "all",
                3L,
                6L,
                0L,
                3L,
                0L,
                2,
                0.0,
                List.of(),
                1.0,
                Map.of("a", 2.0, "0", 10.0),
                true,
                Map.of(),
                null,
                0.0,
                0.0,
                List.of());
        change.accept(solution);
        Wire wire = Wire.of(Encoding.JSON, Map.of());
        return new PublishedSolution(
                new ConsumerRecord<>("solutions", 0, 0, model, wire.encode("solutions", solution)), wire);
    }
}
