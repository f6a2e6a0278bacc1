package io.lensq.service.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.config.provider.FileConfigProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    @TempDir
    Path folder;

    @Test
    void flagsWinOverTheEnvironmentWhichWinsOverTheFileWhichWinsOverDefaults() throws IOException {
        String file = file("""
                prefix=file
                http-port=1
                broker-port=1
                linger.ms=1
                batch.size=1
                acks=all
                """);
        Configuration configuration = Configuration.of(
                Map.of("http-port", "3", "linger.ms", "3"),
                Map.of(
                        "LENSQ_CONFIG", file,
                        "LENSQ_PREFIX", "",
                        "LENSQ_HTTP_PORT", "2",
                        "LENSQ_BROKER_PORT", "2",
                        "LENSQ_KAFKA_LINGER_MS", "2",
                        "LENSQ_KAFKA_BATCH_SIZE", "2"));

        assertThat(configuration.get(Setting.HTTP_PORT)).isEqualTo(3);
        assertThat(configuration.get(Setting.BROKER_PORT)).isEqualTo(2);
        assertThat(configuration.get(Setting.PREFIX)).isEqualTo("file");
        assertThat(configuration.get(Setting.SOLVE_TIMEOUT)).isEqualTo(Duration.ofMinutes(10));
        assertThat(configuration.find(Setting.SHARDS)).isEmpty();
        assertThat(configuration.kafka().forClients())
                .containsAllEntriesOf(Map.of("linger.ms", "3", "batch.size", "2", "acks", "all"));
    }

    @Test
    void aStockClientFileNamesTheBrokers() throws IOException {
        String file = file("\uFEFFbootstrap.servers=a:1, b:2\r\ngroup.id=theirs\r\n");

        assertThat(Configuration.of(Map.of("config", file), Map.of()).kafka().forClients())
                .isEqualTo(Map.of("bootstrap.servers", "a:1, b:2"));
    }

    @Test
    void aDoubledUnderscoreInAVariableIsAnUnderscoreInTheProperty() {
        KafkaProperties kafka = Configuration.of(
                        Map.of(),
                        Map.of("LENSQ_KAFKA_RACK_AWARE_ASSIGNMENT_TRAFFIC__COST", "5", "LENSQ_KAFKA_LINGR_MS", "1"))
                .kafka();

        assertThat(kafka.forStreams(Map.of())).containsEntry("rack.aware.assignment.traffic_cost", "5");
        assertThat(kafka.unknownKeys()).containsExactly("lingr.ms");
    }

    @Test
    void aUsersPropertyIsNotHiddenByADefaultUnderALongerKey() {
        KafkaProperties kafka = Configuration.of(
                        Map.of("session.timeout.ms", "1", "consumer.fetch.max.bytes", "2"), Map.of())
                .kafka();

        assertThat(kafka.forStreams(Map.of(
                        "consumer.session.timeout.ms", 9, "main.consumer.fetch.max.bytes", 9, "producer.linger.ms", 9)))
                .containsOnlyKeys(
                        "bootstrap.servers", "session.timeout.ms", "consumer.fetch.max.bytes", "producer.linger.ms");
    }

    @ParameterizedTest
    @CsvSource({"512m,536870912", "2G,2147483648", "64 MiB,67108864", "3kb,3072"})
    void sizesAreInPowersOfTwo(String text, long bytes) {
        assertThat(Configuration.of(Map.of("solve-memory", text), Map.of()).get(Setting.SOLVE_MEMORY))
                .isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http-port=70000                     | http-port must be a port from 0 to 65535, not "70000"
            solve-memory=101%                   | solve-memory must be a size
            prefix=..                           | prefix must be 1 to 128 letters
            bootstrap.servers=kafka             | bootstrap.servers must be HOST:PORT
            shard=4                             | this is neither a setting nor a Kafka property
            processing.guarantee=at_least_once  | processing.guarantee cannot turn exactly-once off
            group.protocol=streams              | group.protocol cannot be streams
            processing.exception.handler=Go     | processing.exception.handler cannot be changed
            state.dir=/x                        | state.dir is not used
            """)
    void aBadLineIsRefusedWithItsPlace(String line, String message) throws IOException {
        String file = file("# a comment\n" + line + "\nshards=2\n");

        assertThatThrownBy(() -> Configuration.of(Map.of("config", file), Map.of()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith(file + ", line 2: " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schema-registry=htp://me:hunter2@registry",
                "bootstrap-servers=me:hunter2@kafka:9092",
                "sasl.jaas.config=a.Module required password=two hunter2;",
                "sasl.jaas.config=a.Module required password=\"two\";\nhunter2\";"
            })
    void aRefusalDoesNotRepeatASecret(String text) throws IOException {
        String file = file(text);

        assertThatThrownBy(() -> Configuration.of(Map.of("config", file), Map.of()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "production"})
    void theShippedFilesNameOnlyRealSettingsAndProperties(String name) {
        Configuration configuration = Configuration.of(Map.of("config", "../config/" + name + ".properties"), Map.of());

        assertThat(configuration.kafka().unknownKeys()).isEmpty();
    }

    @Test
    void theManualGivesEverySettingWithItsDefault() throws IOException {
        String manual = Files.readString(Path.of("../docs/configuration.md"));

        for (Setting<?> setting : Setting.ALL) {
            String fallback = setting.fallback() == null ? "" : " `" + setting.fallback() + "` |";
            assertThat(manual).contains("| `" + setting.name() + "` |" + fallback);
        }
    }

    @Test
    void aConfigProviderFillsInTheRegistrysPropertiesToo() throws IOException {
        Configuration configuration = Configuration.of(
                Map.of(
                        "schema-registry",
                        "http://127.0.0.1:1",
                        "config.providers",
                        "file",
                        "config.providers.file.class",
                        FileConfigProvider.class.getName(),
                        "basic.auth.credentials.source",
                        "${file:" + file("source=from-the-file") + ":source}"),
                Map.of());

        assertThatThrownBy(configuration::wire).hasMessageContaining("from-the-file");
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("lensq.properties"), text).toString();
    }
}
