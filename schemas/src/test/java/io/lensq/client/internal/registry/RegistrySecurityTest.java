package io.lensq.client.internal.registry;

import static io.lensq.client.internal.registry.RegistryTest.UPDATE;
import static io.lensq.client.internal.registry.RegistryTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrySecurityTest {
    private static final String URL = "schema.registry.url";

    /** The basic credentials are the example of RFC 7617. */
    @ParameterizedTest
    @CsvSource({
        "'', basic.auth.user.info, Aladdin:open sesame, Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==",
        "'', schema.registry.basic.auth.user.info, Aladdin:open sesame, Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==",
        "Aladdin:open%20sesame@, basic.auth.credentials.source, URL, Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==",
        "'', bearer.auth.token, sesame, Bearer sesame"
    })
    void credentialsAreSentAndNeverShown(String inUrl, String key, String value, String header) throws IOException {
        try (LocalRegistry registry = LocalRegistry.start()) {
            registry.answers("GET /schemas/ids/7", 401, Map.of("message", "no access for " + header));
            Wire wire = Wire.of(Encoding.AVRO, Map.of(URL, registry.url().replace("//", "//" + inUrl), key, value));
            Throwable refusal = catchThrowable(() -> read(wire));
            assertThat(refusal).isInstanceOf(RegistryUnavailableException.class).hasNoCause();
            assertThat(refusal.getMessage()).contains(registry.url()).doesNotContain("sesame", header);
            assertThat(registry.requests.get(0).authorization()).isEqualTo(header);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://me:open sesame@127.0.0.1", "me:sesame@127.0.0.1:1", "ftp://me:sesame@127.0.0.1"})
    void aBadUrlIsRefusedWithoutBeingShown(String url) {
        assertThatThrownBy(() -> Wire.of(Encoding.AVRO, Map.of(URL, url)))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(URL)
                .hasMessageNotContaining("sesame");
    }

    @Test
    void aServersCertificateMustBeInTheTruststore(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("registry.p12");
        try (LocalRegistry registry = LocalRegistry.start(selfSigned(store, "sesame"))) {
            registry.holds(7, UPDATE.getSchema());
            assertThatThrownBy(() -> read(registry.wire()))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("TLS");

            Map<String, String> config = new HashMap<>(Map.of(URL, registry.url()));
            config.put("schema.registry.ssl.truststore.location", store.toString());
            config.put("schema.registry.ssl.truststore.type", "PKCS12");
            config.put("schema.registry.ssl.truststore.password", "sesame");
            assertThat(read(Wire.of(Encoding.AVRO, config))).isEqualTo(UPDATE);

            config.put("schema.registry.ssl.truststore.password", "barley");
            assertThatThrownBy(() -> Wire.of(Encoding.AVRO, config))
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining("registry.p12")
                    .hasMessageNotContaining("barley");
        }
    }

    private static SSLContext selfSigned(Path store, String password) throws Exception {
        ProcessBuilder keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=registry",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                password);
        assertThat(keytool.start().waitFor()).isZero();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password.toCharArray()), password.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
