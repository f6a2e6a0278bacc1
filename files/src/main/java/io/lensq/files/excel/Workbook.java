package io.lensq.files.excel;

import static io.lensq.files.excel.XmlPart.ROOT;

import io.lensq.features.input.Line;
import io.lensq.files.input.Archive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of a workbook share: their list, the strings and the number formats, as ECMA-376 lays them out.
 * It is read here since fastexcel knows neither merged cells nor ISO dates, and Apache POI is too large for this.
 */
final class Workbook {
    record Sheet(String name, boolean isVisible, String part) {}

    private final Archive archive;

    /** Under their names in lower case, as the names of parts know no case. */
    private final Map<String, String> members = new HashMap<>();

    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<NumberStyle> styles = new ArrayList<>();
    private boolean countsFrom1904;

    Workbook(Archive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        archive.names().forEach(name -> members.put(name.toLowerCase(Locale.ROOT), name));
        String main = members.keySet().stream()
                .filter(name -> name.matches("xl/workbook[^/]*\\.xml"))
                .sorted()
                .findFirst()
                .orElseThrow();
        Map<String, String> partsById = new HashMap<>();
        Map<String, String> partsByType =
                new HashMap<>(Map.of("sharedStrings", "xl/sharedstrings.xml", "styles", "xl/styles.xml"));
        try (XmlPart xml = open(main.replace("xl/", "xl/_rels/") + ".rels")) {
            while (xml.nextChild(ROOT, "Relationship")) {
                String part = resolve(xml.attribute("Target", ""));
                partsById.put(xml.attribute("Id", ""), part);
                partsByType.put(xml.attribute("Type", "").replaceFirst(".*/", ""), part);
            }
        }
        readSheets(main, partsById);
        readStrings(partsByType.getOrDefault("sharedStrings", ""));
        readStyles(partsByType.getOrDefault("styles", ""));
    }

    private static String resolve(String target) {
        String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
        return path.startsWith("/")
                ? path.substring(1)
                : path.startsWith("../") ? path.substring(3) : "xl/" + path.replaceFirst("^\\./", "");
    }

    private void readSheets(String part, Map<String, String> partsById) throws IOException, XMLStreamException {
        try (XmlPart xml = open(part)) {
            while (xml.nextChild(ROOT)) {
                if (xml.is("workbookPr")) {
                    countsFrom1904 = xml.attribute("date1904", "").matches("(?i)1|true");
                } else if (xml.is("sheets")) {
                    while (xml.nextChild(ROOT + 1, "sheet")) {
                        String name = XmlPart.unescaped(xml.attribute("name", ""));
                        sheets.add(new Sheet(
                                name,
                                !xml.attribute("state", "").matches("hidden|veryHidden"),
                                partsById.getOrDefault(xml.attribute("id", ""), "sheet " + name)));
                    }
                }
            }
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        if (members.containsKey(part)) {
            try (XmlPart xml = open(part)) {
                while (xml.nextChild(ROOT, "si")) {
                    strings.add(Line.tidy(xml.richText()));
                }
            }
        }
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        if (!members.containsKey(part)) {
            return;
        }
        Map<Integer, NumberStyle> spelledOut = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        try (XmlPart xml = open(part)) {
            // Conditional formats, under dxfs, have number formats too, and may use the same ids for others.
            while (xml.nextChild(ROOT)) {
                if (xml.is("numFmts")) {
                    while (xml.nextChild(ROOT + 1, "numFmt")) {
                        spelledOut.put(formatId(xml), NumberStyle.ofCode(xml.attribute("formatCode", "")));
                    }
                } else if (xml.is("cellXfs")) {
                    while (xml.nextChild(ROOT + 1, "xf")) {
                        ids.add(formatId(xml));
                    }
                }
            }
        }
        ids.forEach(id -> styles.add(spelledOut.getOrDefault(id, NumberStyle.builtIn(id))));
    }

    private static int formatId(XmlPart xml) {
        return Integer.parseInt(xml.attribute("numFmtId", "0"));
    }

    XmlPart open(String part) throws IOException, XMLStreamException {
        String member = members.get(part);
        if (member == null) {
            throw new IOException(part + " is missing");
        }
        return new XmlPart(archive.open(member));
    }

    List<Sheet> sheets() {
        return sheets;
    }

    String string(int index) throws IOException {
        if (index < 0 || index >= strings.size()) {
            throw new IOException("the shared string " + index + " is missing");
        }
        return strings.get(index);
    }

    NumberStyle style(int index) {
        return index >= 0 && index < styles.size() ? styles.get(index) : NumberStyle.NUMBER;
    }

    boolean countsFrom1904() {
        return countsFrom1904;
    }
}
