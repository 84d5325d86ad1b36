package dev.morsel.grammar;

import dev.morsel.grammar.notation.Notation;
import java.util.ArrayList;
import java.util.List;

/** Builds definitions without a compiler. */
public final class Definitions {
    private Definitions() {}

    /**
     * Returns a record. A grammar that starts with {@code binary;} is binary. Components read like {@code "int a, int?
     * b, String* c"}, for a required, an optional and a list component; an unknown type is another definition.
     */
    public static Definition record(String name, String grammar, String components) {
        List<Field> fields = new ArrayList<>();
        for (String component : components.isEmpty() ? new String[0] : components.split(", ", -1)) {
            String[] parts = component.split(" ", -1);
            Field.Presence presence = parts[0].endsWith("?")
                    ? Field.Presence.OPTIONAL
                    : parts[0].endsWith("*") ? Field.Presence.LIST : Field.Presence.REQUIRED;
            fields.add(new Field(fields.size(), parts[1], type(parts[0].replaceAll("[?*]", "")), presence, 0));
        }
        Syntax syntax = Notation.parse(grammar.replaceFirst("^binary; ", ""));
        return new Definition(name, name, grammar.startsWith("binary;"), List.of(syntax), fields, List.of());
    }

    /** Returns a sealed interface. */
    public static Definition sealed(String name, String grammar, String... subtypes) {
        return new Definition(name, name, false, List.of(Notation.parse(grammar)), List.of(), List.of(subtypes));
    }

    private static ValueType type(String name) {
        return switch (name) {
            case "byte" -> new ValueType.Integral(Byte.SIZE, 10, 0, Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "int" -> new ValueType.Integral(Integer.SIZE, 10, 0, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "hexint" -> new ValueType.Integral(Integer.SIZE, 16, 0, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "price" -> new ValueType.Integral(Long.SIZE, 10, 2, Long.MIN_VALUE, Long.MAX_VALUE);
            case "long" -> ValueType.LONG;
            case "float", "double" -> new ValueType.Real(name.equals("float"));
            case "boolean" -> new ValueType.Bool();
            case "char" -> new ValueType.Char();
            case "String", "Slice" -> new ValueType.Text(name.equals("String"));
            case "Side" -> new ValueType.Enumerated(name, List.of(constant("BUY", 1), constant("BUY_BACK", 2)), -1);
            default -> new ValueType.Nested(name);
        };
    }

    private static ValueType.Constant constant(String name, int code) {
        return new ValueType.Constant(name, List.of(name), false, code);
    }
}
