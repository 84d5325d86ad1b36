package dev.morsel.processor.sbe;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An immutable XML element, with attributes in the order in which they were added. */
record Xml(String tag, Map<String, String> attributes, String text, List<Xml> children) {
    static Xml of(String tag) {
        return new Xml(tag, Map.of(), "", List.of());
    }

    static Xml named(String tag, String name) {
        return of(tag).with("name", name);
    }

    /** Reads a document, which may not refer to any other. */
    static Xml read(InputStream in) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            // The parser's own handler also prints each error.
            parser.setErrorHandler(new DefaultHandler());
            return from(parser.parse(in).getDocumentElement());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Xml from(Element element) {
        Xml xml = of(element.getLocalName());
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            Node attribute = element.getAttributes().item(i);
            xml = xml.with(attribute.getNodeName(), attribute.getNodeValue());
        }
        List<Xml> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(from(child));
            }
        }
        return children.isEmpty() ? xml.withText(element.getTextContent()) : xml.withChildren(children);
    }

    Xml with(String attribute, Object value) {
        Map<String, String> more = new LinkedHashMap<>(attributes);
        more.put(attribute, value.toString());
        return new Xml(tag, Collections.unmodifiableMap(more), text, children);
    }

    Xml withText(String content) {
        return new Xml(tag, attributes, content, children);
    }

    Xml withChildren(List<Xml> elements) {
        return new Xml(tag, attributes, text, List.copyOf(elements));
    }

    /** Returns an attribute, or the empty string. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    String name() {
        return get("name");
    }

    /** Returns an attribute as a number, or 0 if there is none. */
    int number(String attribute) {
        return get(attribute).isEmpty() ? 0 : Integer.parseInt(get(attribute));
    }

    List<Xml> children(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    /** Returns a document with this as its root, whose bytes are the same on every system. */
    String toDocument() {
        StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(tag);
        attributes.forEach((name, value) ->
                out.append(' ').append(name).append("=\"").append(escape(value)).append('"'));
        if (text.isEmpty() && children.isEmpty()) {
            out.append("/>\n");
            return;
        }
        out.append('>').append(escape(text));
        if (!children.isEmpty()) {
            out.append('\n');
            children.forEach(child -> child.write(out, indent + "    "));
            out.append(indent);
        }
        out.append("</").append(tag).append(">\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
