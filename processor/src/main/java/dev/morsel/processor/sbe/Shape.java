package dev.morsel.processor.sbe;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A type of an exported schema, with its references followed.
 *
 * @param summary what its bytes mean, apart from its constants and members: {@code optional uint32[4]}
 * @param codes the constants of an enum or a set, by name
 * @param members the members of a composite, each by its name and offset
 */
record Shape(String summary, Map<String, String> codes, Optional<String> fallback, Map<String, Shape> members) {
    private static final int MAX_DEPTH = 100;

    /** Returns the type of a {@code <field>} or {@code <data>}, or the header of a {@code <group>}. */
    static Shape of(Xml member, Xml schema) {
        Shape type = named(member.get(member.tag().equals("group") ? "dimensionType" : "type"), schema, 0);
        if (member.tag().equals("field")) {
            String presence = member.get("presence");
            String prefix = presence.isEmpty() || type.summary.startsWith(presence) ? "" : presence + " ";
            String suffix = (" " + member.get("semanticType") + constantOf(member, schema)).stripTrailing();
            return new Shape(prefix + type.summary + suffix, type.codes, type.fallback, type.members);
        }
        String summary = type.members.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().summary)
                .collect(Collectors.joining(", ", member.tag() + " (", ")"));
        return plain(summary);
    }

    boolean isEnum() {
        return summary.contains("enum of ");
    }

    private static Shape named(String name, Xml schema, int depth) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("the type " + name + " contains itself");
        }
        return schema.children("types").stream()
                .flatMap(types -> types.children().stream())
                .filter(type -> type.name().equals(name))
                .findFirst()
                .map(type -> defined(type, schema, depth + 1))
                .orElseGet(() -> plain(name));
    }

    private static Shape defined(Xml type, Xml schema, int depth) {
        switch (type.tag()) {
            case "ref" -> {
                return named(type.get("type"), schema, depth);
            }
            case "composite" -> {
                Map<String, Shape> members = new LinkedHashMap<>();
                for (Xml member : type.children()) {
                    String at = member.get("offset").isEmpty() ? "" : " at " + member.get("offset");
                    members.put(member.name() + at, defined(member, schema, depth));
                }
                return new Shape("struct", Map.of(), Optional.empty(), members);
            }
            case "enum", "set" -> {
                Map<String, String> codes = new LinkedHashMap<>();
                type.children().forEach(constant -> codes.put(constant.name(), constant.text()));
                Optional<String> fallback = type.children().stream()
                        .filter(constant -> constant.get("description").equals(TypeTable.FALLBACK))
                        .map(Xml::name)
                        .findFirst();
                return new Shape(
                        type.tag() + " of " + named(type.get("encodingType"), schema, depth).summary,
                        codes,
                        fallback,
                        Map.of());
            }
            default -> {
                String length = type.number("length") == 0 ? "" : "[" + type.get("length") + "]";
                String nullValue = type.get("nullValue").isEmpty() ? "" : " with null " + type.get("nullValue");
                String constant = type.text().isEmpty() ? constantOf(type, schema) : " = " + type.text();
                String form = type.get("primitiveType")
                        + length
                        + (type.get("characterEncoding").isEmpty() ? "" : " text");
                return plain((type.get("presence") + " " + form + nullValue + constant).strip());
            }
        }
    }

    private static String constantOf(Xml element, Xml schema) {
        String reference = element.get("valueRef");
        int dot = reference.indexOf('.');
        return dot < 0
                ? ""
                : " = " + named(reference.substring(0, dot), schema, 0).codes.get(reference.substring(dot + 1));
    }

    private static Shape plain(String summary) {
        return new Shape(summary, Map.of(), Optional.empty(), Map.of());
    }
}
