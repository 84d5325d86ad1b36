package dev.morsel.grammar.resolve;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fields of one type, and the integer expressions that read them. */
final class Names {
    private final Definition definition;
    private final Map<String, Definition> definitions;
    private final Consumer<Problem> problems;
    private final List<Field> fields;

    Names(Definition definition, Map<String, Definition> definitions, Consumer<Problem> problems) {
        this.definition = definition;
        this.definitions = definitions;
        this.problems = problems;
        this.fields = new ArrayList<>(definition.components());
    }

    List<Field> fields() {
        return List.copyOf(fields);
    }

    /** Returns a component, or null if there is none of that name. Any variable exists from its first mention. */
    @Nullable
    Field field(String name) {
        Field field = find(fields, name);
        if (field == null && name.startsWith("#")) {
            field = new Field(fields.size(), name, ValueType.LONG, Field.Presence.VARIABLE, 0);
            fields.add(field);
        }
        return field;
    }

    List<String> fieldNames() {
        return fields.stream().map(Field::name).toList();
    }

    void report(String tag, @Nullable String component, @Nullable Span at, String cause, String remedy) {
        problems.accept(new Problem(tag, definition.id(), component, at, cause, remedy));
    }

    void reportUnknown(Span at, String name, String kind, Collection<String> known, String otherwise) {
        String remedy = Spelling.nearest(name, known)
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElse(otherwise);
        report("unknown-name", null, at, "there is no " + kind + " called " + name, remedy);
    }

    IntExpr resolve(IntExpr expression) {
        if (expression instanceof IntExpr.Binary binary) {
            return new IntExpr.Binary(binary.at(), binary.operator(), resolve(binary.left()), resolve(binary.right()));
        }
        if (expression instanceof IntExpr.Reference reference) {
            IntExpr resolved = reference(reference.at(), reference.name().split("\\.", -1));
            return resolved != null ? resolved : reference;
        }
        return expression;
    }

    private @Nullable IntExpr reference(Span at, String[] names) {
        Field field = field(names[0]);
        if (field == null) {
            return enumConstant(at, String.join(".", names));
        }
        List<Field> path = new ArrayList<>(List.of(field));
        for (int i = 1; i < names.length; i++) {
            if (!(field.type() instanceof ValueType.Nested nested) || field.presence() != Field.Presence.REQUIRED) {
                report(
                        "wrong-type",
                        names[0],
                        at,
                        field.name() + " is not a record that is always there",
                        "Remove the dot.");
                return null;
            }
            List<Field> inner =
                    Objects.requireNonNull(definitions.get(nested.definition())).components();
            field = find(inner, names[i]);
            if (field == null) {
                List<String> known = inner.stream().map(Field::name).toList();
                reportUnknown(at, names[i], "component of " + names[i - 1], known, "Use one of " + known + ".");
                return null;
            }
            path.add(field);
        }
        if (field.presence() == Field.Presence.LIST || !isInteger(field.type())) {
            String remedy = "Use an integer, boolean, char or enum component, or keep the number in a #variable.";
            report("wrong-type", names[0], at, at + " is not an integer", remedy);
            return null;
        }
        return new IntExpr.Read(at, List.copyOf(path));
    }

    private @Nullable IntExpr enumConstant(Span at, String name) {
        List<String> known = new ArrayList<>(fieldNames());
        List<Integer> codes = new ArrayList<>();
        for (Field field : readableFields()) {
            if (field.type() instanceof ValueType.Enumerated type) {
                for (ValueType.Constant constant : type.constants()) {
                    known.add(constant.name());
                    if (name.equals(constant.name()) || name.equals(type.name() + "." + constant.name())) {
                        codes.add(constant.code());
                    }
                }
            }
        }
        if (codes.isEmpty()) {
            reportUnknown(at, name, "component or enum constant", known, "Capture it first; a variable starts with #.");
        } else if (codes.stream().distinct().count() > 1) {
            report("unknown-name", null, at, "two enums have a constant " + name, "Write it as Type." + name + ".");
        }
        return codes.isEmpty() ? null : new IntExpr.Value(at, codes.get(0));
    }

    /** Returns this type's fields, and those that a dotted path can reach. */
    private List<Field> readableFields() {
        List<Field> readable = new ArrayList<>(fields);
        Set<String> entered = new HashSet<>();
        for (int i = 0; i < readable.size(); i++) {
            if (readable.get(i).type() instanceof ValueType.Nested nested
                    && readable.get(i).presence() == Field.Presence.REQUIRED
                    && entered.add(nested.definition())) {
                readable.addAll(Objects.requireNonNull(definitions.get(nested.definition()))
                        .components());
            }
        }
        return readable;
    }

    private static boolean isInteger(ValueType type) {
        return type instanceof ValueType.Integral
                || type instanceof ValueType.Bool
                || type instanceof ValueType.Char
                || type instanceof ValueType.Enumerated;
    }

    private static @Nullable Field find(List<Field> fields, String name) {
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElse(null);
    }
}
