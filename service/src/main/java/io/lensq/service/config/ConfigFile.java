package io.lensq.service.config;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A Java properties file in UTF-8. Settings go by their names; a key with a dot is a Kafka property. */
final class ConfigFile {
    private static final Set<String> KAFKA_KEYS_WITHOUT_DOT = Set.of("acks", "retries");

    private ConfigFile() {}

    static List<Assignment> read(Path file) {
        String text = text(file);
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException(file + " has a backslash before a u. Write each backslash twice.");
        }
        List<Assignment> assignments = new ArrayList<>();
        for (String key : new TreeSet<>(properties.stringPropertyNames())) {
            String line = file + ", line " + lineOf(key, text);
            Assignment assignment =
                    new Assignment(key, properties.getProperty(key).strip(), line + ": " + key);
            if (key.equals(Setting.CONFIG.name())) {
                throw new ConfigurationException(line + ": one file cannot name another. Merge the two.");
            }
            if (assignment.setting().isEmpty() && !key.contains(".") && !KAFKA_KEYS_WITHOUT_DOT.contains(key)) {
                // The key is not repeated: it may be the tail of a secret whose line was broken.
                throw new ConfigurationException(line + ": this is neither a setting nor a Kafka property. A value that"
                        + " goes on from the line before needs a backslash there. The settings are "
                        + String.join(
                                ", ",
                                Setting.ALL.stream().skip(1).map(Setting::name).toList()) + ".");
            }
            assignments.add(assignment);
        }
        return assignments;
    }

    private static String text(Path file) {
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "");
        } catch (NoSuchFileException e) {
            throw new ConfigurationException("The configuration file " + file + " does not exist.");
        } catch (CharacterCodingException e) {
            throw new ConfigurationException("The configuration file " + file + " is not UTF-8. Save it as UTF-8.");
        } catch (IOException e) {
            throw new ConfigurationException("The configuration file " + file + " cannot be read (" + e + ").");
        }
    }

    /** The last line that gives the key, since that is the one that counts. */
    private static int lineOf(String key, String text) {
        Pattern start = Pattern.compile("\\s*" + Pattern.quote(key) + "([\\s=:].*)?");
        List<String> lines = text.lines().toList();
        int line = lines.size();
        while (line > 1 && !start.matcher(lines.get(line - 1)).matches()) {
            line--;
        }
        return line;
    }
}
