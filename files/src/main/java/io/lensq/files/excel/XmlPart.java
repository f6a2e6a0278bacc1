package io.lensq.files.excel;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/** One XML file of a workbook, read forwards. Names are compared without their namespace, of which ECMA-376 has two. */
final class XmlPart implements AutoCloseable {
    /** The depth of the outermost element, at which a part is opened. */
    static final int ROOT = 1;

    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream bytes;
    private final XMLStreamReader reader;
    private int depth;

    XmlPart(InputStream bytes) throws XMLStreamException {
        this.bytes = bytes;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Or a fault in a text would come as an unchecked exception.
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        reader = factory.createXMLStreamReader(bytes);
        nextChild(0);
    }

    int depth() {
        return depth;
    }

    /** Goes to the next child of the open element at that depth. Returns false at that element's end. */
    boolean nextChild(int parent) throws XMLStreamException {
        while (depth >= parent && reader.hasNext()) {
            if (step() == XMLStreamReader.START_ELEMENT && depth == parent + 1) {
                return true;
            }
        }
        return false;
    }

    /** The same for the children of one name. */
    boolean nextChild(int parent, String name) throws XMLStreamException {
        while (nextChild(parent)) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return reader.getLocalName().equals(name);
    }

    @Nullable
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return null;
    }

    String attribute(String name, String otherwise) {
        String value = attribute(name);
        return value == null ? otherwise : value;
    }

    /** Reads to the end of this element. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            if (step() == XMLStreamReader.CDATA || reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return unescaped(text.toString());
    }

    /** A string, which may be split into runs. The white space between them and a phonetic reading are no part of it. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; nextChild(own); ) {
            if (is("t") || (is("r") && nextChild(own + 1, "t"))) {
                text.append(text());
            }
        }
        return text.toString();
    }

    static String unescaped(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                .replace("\r\n", "\n");
    }

    private int step() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamReader.START_ELEMENT ? 1 : event == XMLStreamReader.END_ELEMENT ? -1 : 0;
        return event;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
