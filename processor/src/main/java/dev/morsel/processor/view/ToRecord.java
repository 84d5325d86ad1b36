package dev.morsel.processor.view;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.Accessor.Role;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** Writes the body of {@code toRecord()}, which is the same for every implementation of a view. */
public final class ToRecord {
    private final String receiver;
    private final Map<String, String> slices;
    private final Lines body = new Lines();

    private ToRecord(String receiver, Map<String, String> slices) {
        this.receiver = receiver;
        this.slices = slices;
    }

    /** Returns the statements for a local {@code view}. Their own locals are {@code i}, and end in Copy or Values. */
    public static Lines fromView(Declaration type) {
        return new ToRecord("view.", Map.of()).write(type);
    }

    /** Returns the statements for the view itself, given an expression for a new slice of each text, by its name. */
    public static Lines fromThis(Declaration type, Map<String, String> slices) {
        return new ToRecord("this.", slices).write(type);
    }

    private Lines write(Declaration type) {
        String record = TypeText.of(type.name());
        if (type.isObject()) {
            return body.add("return " + record + ".INSTANCE;");
        }
        StringJoiner arguments = new StringJoiner(", ", "return new " + record + "(", ");");
        for (Component component : type.components()) {
            // javac attributes a call that is an argument twice, so each value gets a local.
            String value = wrap(component, value(component));
            String local = component.name() + "Copy";
            String declared = component.wrapper() == Component.Wrapper.OPTIONAL
                    ? TypeText.of(Optional.class) + "<" + TypeText.boxed(component.type()) + ">"
                    : "var";
            body.add(declared + " " + local + " = " + value + ";");
            arguments.add(local);
        }
        return body.add(arguments.toString());
    }

    private String wrap(Component component, String value) {
        String present = value;
        String absent = "null";
        if (component.wrapper() == Component.Wrapper.OPTIONAL
                || component.wrapper() == Component.Wrapper.OPTIONAL_PRIMITIVE) {
            String optional = TypeText.of(
                    component.wrapper() == Component.Wrapper.OPTIONAL ? Optional.class : optionalOf(component.type()));
            present = optional + ".of(" + value + ")";
            absent = optional + ".empty()";
        }
        return component.isOptional() ? call(component, Role.HAS) + " ? " + present + " : " + absent : present;
    }

    private static Class<?> optionalOf(ValueType primitive) {
        if (primitive == ValueType.Primitive.INT) {
            return OptionalInt.class;
        }
        return primitive == ValueType.Primitive.LONG ? OptionalLong.class : OptionalDouble.class;
    }

    /** Returns the component's value where it is present, after adding to the body what gathers its elements. */
    private String value(Component component) {
        String values = component.name() + "Values";
        if (component.type() instanceof ValueType.SetOf set) {
            String guard = component.isOptional() ? call(component, Role.HAS) + " && " : "";
            String all = TypeText.of(EnumSet.class) + ".allOf(" + TypeText.of(set.element()) + ".class)";
            body.add(TypeText.of(set) + " " + values + " = " + all + ";")
                    .add(values + ".removeIf(i -> !(" + guard + receiver + component.name() + "(i)));");
            return TypeText.of(Collections.class) + ".unmodifiableSet(" + values + ")";
        }
        if (!component.isRepeated()) {
            return element(component);
        }
        String count = component.isOptional()
                ? call(component, Role.HAS) + " ? " + call(component, Role.COUNT) + " : 0"
                : call(component, Role.COUNT);
        boolean isList = component.type() instanceof ValueType.ListOf;
        String stored = isList ? TypeText.boxed(component.elementType()) : TypeText.of(component.elementType());
        String array = component.elementType() == ValueType.Text.BYTE_ARRAY
                ? "byte[" + count + "][]"
                : stored + "[" + count + "]";
        body.add(stored + "[] " + values + " = new " + array + ";")
                .block(
                        "for (int i = 0; i < " + values + ".length; i++)",
                        new Lines().add(values + "[i] = " + element(component) + ";"));
        return isList ? TypeText.of(List.class) + ".of(" + values + ")" : values;
    }

    private String element(Component component) {
        String value = call(component, Role.VALUE);
        if (component.elementType() instanceof ValueType.Text text) {
            String copy = switch (text) {
                case STRING -> ".toString()";
                case BYTE_ARRAY -> ".toByteArray()";
                case SLICE -> ".copy()";
            };
            return slices.getOrDefault(component.name(), value) + copy;
        }
        return component.elementType() instanceof ValueType.Reference ? value + ".toRecord()" : value;
    }

    private String call(Component component, Role role) {
        return receiver + new Accessor(component, role).call("i");
    }
}
