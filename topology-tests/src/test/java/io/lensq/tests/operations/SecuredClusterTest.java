package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The production file on a broker that wants TLS and SASL, and grants only the ACLs of the runbook. */
class SecuredClusterTest {
    private static final String SECRET = "correct-horse";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    Path folder;

    @Test
    void serveAndTheClientCommandsLogInAndNeverShowTheSecret() throws Exception {
        generateCertificate("broker");
        generateCertificate("stranger");
        try (TestBroker broker = securedBroker();
                Admin admin = Admin.create(connection(broker, "admin"))) {
            admin.createAcls(runbookAcls()).all().get();
            Path file = Files.writeString(
                    folder.resolve("lensq.properties"),
                    Files.readString(Path.of("../config/production.properties"))
                            + """
                    bootstrap-servers=%s
                    ssl.truststore.type=PEM
                            ssl.truststore.location=broker.pem
                    sasl.mechanism=PLAIN
                    replication=1
                    shards=2
                    data-dir=data
                    http-host=127.0.0.1
                    http-port=0
                    output-format=json
                    """.formatted(broker.bootstrapServers()));

            Child refused = Child.lensq(folder, environment("wrong-" + SECRET), "serve", "--config", file);
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err()).contains("Authentication failed", "sasl.").doesNotContain(SECRET);

            Child deceived = Child.lensq(
                    folder, environment(SECRET), "models", "--config", file, "-Xssl.truststore.location=stranger.pem");
            assertThat(deceived.status()).isEqualTo(1);
            assertThat(deceived.err()).contains("ssl.").containsIgnoringCase("signature");

            try (Child serve = Child.lensq(folder, environment(SECRET), "serve", "--config", file);
                    JsonClient client = clientOnceReady(serve, broker)) {
                client.update("m", 0, Map.of("column", "x", "value", 2, "target", 8));
                client.flush();
                Child solve = Child.lensq(folder, environment(SECRET), "solve", "m", "--json", "--config", file);
                assertThat(solve.result()).contains("\"x\":4");
                Patience.until(
                        "the page has the solution",
                        () -> serve.routes().get("").contains("class=\"panels\""));
                Patience.until(
                        "the lag is known",
                        () -> serve.routes().metric("lensq_lag_records{topic=\"lensq.updates\"}") == 0);
                String shown = serve.routes().get("") + serve.routes().get("metrics");

                assertThat(serve.terminate()).isZero();
                assertThat(shown + serve.out() + serve.err() + solve.err()).doesNotContain(SECRET, "uthoriz");
                assertThat(admin.describeClassicGroups(List.of("lensq"))
                                .all()
                                .get()
                                .get("lensq")
                                .members())
                        .as("a static member stays in the group")
                        .isNotEmpty()
                        .allMatch(
                                member -> member.groupInstanceId().orElseThrow().startsWith("lensq-0"));
            }
        }
    }

    /** A self-signed certificate for 127.0.0.1, as NAME.p12 with its key and as NAME.pem without. */
    private void generateCertificate(String name) throws IOException {
        String store = " -alias broker -keystore " + name + ".p12 -storepass " + SECRET;
        keytool("-genkeypair -keyalg EC -dname CN=broker -ext SAN=ip:127.0.0.1" + store);
        Files.writeString(folder.resolve(name + ".pem"), keytool("-exportcert -rfc" + store));
    }

    private String keytool(String arguments) {
        return Child.java(folder, Map.of(), ".", "sun.security.tools.keytool.Main", (Object[]) arguments.split(" "))
                .result();
    }

    private TestBroker securedBroker() {
        return TestBroker.start(
                folder.resolve("broker"),
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "ssl.keystore.location",
                        folder.resolve("broker.p12").toString(),
                        "ssl.keystore.password",
                        SECRET,
                        "ssl.truststore.type",
                        "PEM",
                        "ssl.truststore.location",
                        folder.resolve("broker.pem").toString(),
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        PLAIN
                                + "username=admin password=\"%1$s\" user_admin=\"%1$s\" user_lensq=\"%1$s\";"
                                        .formatted(SECRET),
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users",
                        "User:admin;User:ANONYMOUS"));
    }

    private static List<AclBinding> runbookAcls() {
        return Stream.of(
                        allow(
                                ResourceType.TOPIC,
                                "lensq.",
                                PatternType.PREFIXED,
                                "create read write delete describe_configs alter_configs"),
                        allow(
                                ResourceType.TOPIC,
                                "lensq-",
                                PatternType.PREFIXED,
                                "create read write delete describe_configs alter_configs"),
                        allow(ResourceType.GROUP, "lensq", PatternType.LITERAL, "read"),
                        allow(ResourceType.TRANSACTIONAL_ID, "lensq-", PatternType.PREFIXED, "write"))
                .flatMap(List::stream)
                .toList();
    }

    private static List<AclBinding> allow(ResourceType type, String name, PatternType pattern, String operations) {
        return Stream.of(operations.split(" "))
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, name, pattern),
                        new AccessControlEntry(
                                "User:lensq", "*", AclOperation.fromString(operation), AclPermissionType.ALLOW)))
                .toList();
    }

    private JsonClient clientOnceReady(Child serve, TestBroker broker) {
        serve.ready();
        return new JsonClient("lensq", connection(broker, "admin"));
    }

    private Map<String, Object> connection(TestBroker broker, String user) {
        return Map.of(
                "bootstrap.servers",
                broker.bootstrapServers(),
                "security.protocol",
                "SASL_SSL",
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                folder.resolve("broker.pem").toString(),
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(user, SECRET));
    }

    private static Map<String, String> environment(String password) {
        return Map.of(
                "HOSTNAME", "lensq-0",
                "LENSQ_KAFKA_SASL_JAAS_CONFIG", login("lensq", password),
                // The most that Kafka's clients say of their configuration.
                "JAVA_TOOL_OPTIONS", "-Dorg.slf4j.simpleLogger.log.org.apache.kafka.common.config=debug");
    }

    private static String login(String user, String password) {
        return PLAIN + "username=\"" + user + "\" password=\"" + password + "\";";
    }
}
