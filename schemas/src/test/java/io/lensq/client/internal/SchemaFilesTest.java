package io.lensq.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.SchemaFiles;
import io.lensq.client.internal.schema.SchemaRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the .avsc files to lensq.avdl. To release them, add their lines from sha256sum to released-schemas.sha256. */
class SchemaFilesTest {
    private static final Path FOLDER = Path.of("src/main/avro");

    private final Map<String, String> releasedDigests = new HashMap<>();

    @BeforeEach
    void readDigests() throws IOException {
        for (String line : Files.readAllLines(Path.of("src/test/resources/released-schemas.sha256"))) {
            releasedDigests.put(line.substring(line.lastIndexOf(' ') + 1), line.substring(0, line.indexOf(' ')));
        }
    }

    @Test
    void releasedFilesKeepTheirBytes() throws IOException, NoSuchAlgorithmException {
        assertThat(releasedDigests).containsKeys("Reply.avsc", "1.1/Reply.avsc");
        for (Map.Entry<String, String> file : releasedDigests.entrySet()) {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(FOLDER.resolve(file.getKey())));
            assertThat(HexFormat.of().formatHex(digest)).as(file.getKey()).isEqualTo(file.getValue());
        }
    }

    @Test
    void theSourceGivesEveryReleasedSchemaInAllButItsWording() throws IOException {
        for (SchemaRelease release : SchemaRelease.values()) {
            for (Schema record : GeneratedClasses.RECORDS.values()) {
                String path = SchemaFiles.pathOf(release, record);
                if (releasedDigests.containsKey(path)) {
                    assertThat(withoutDocs(release.schemaOf(record).toString()))
                            .as(path)
                            .isEqualTo(withoutDocs(Files.readString(FOLDER.resolve(path))));
                }
            }
        }
    }

    @Test
    void theFilesOfTheNextReleaseAreUpToDate() throws IOException {
        List<Path> stale = new ArrayList<>();
        for (SchemaRelease release : SchemaRelease.values()) {
            for (Schema record : GeneratedClasses.RECORDS.values()) {
                String path = SchemaFiles.pathOf(release, record);
                Path file = FOLDER.resolve(path);
                String text = SchemaFormatter.format("json/pretty", release.schemaOf(record)) + "\n";
                if (!releasedDigests.containsKey(path)
                        && !(Files.exists(file) && Files.readString(file).equals(text))) {
                    Files.createDirectories(file.getParent());
                    stale.add(Files.writeString(file, text));
                }
            }
        }
        assertThat(stale)
                .as("these were written afresh; build again, and commit them")
                .isEmpty();
    }

    private static JsonNode withoutDocs(String schema) throws IOException {
        JsonNode tree = new ObjectMapper().readTree(schema);
        while (tree.findParent("doc") != null) {
            ((ObjectNode) tree.findParent("doc")).remove("doc");
        }
        return tree;
    }
}
