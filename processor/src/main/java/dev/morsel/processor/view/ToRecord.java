package dev.morsel.processor.view;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.view.Accessor.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import javax.lang.model.element.Modifier;

/** Writes the body of {@code toRecord()}, which is the same for every implementation of a view. */
public final class ToRecord {
    private ToRecord() {}

    /**
     * Returns the whole method, with {@code @Override}.
     *
     * @param view an expression of the view's type, evaluated once. Reading it moves its child views and slices, so an
     *     implementation passes a fresh copy of itself.
     */
    public static MethodSpec method(Declaration type, CodeBlock view) {
        return MethodSpec.methodBuilder("toRecord")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(JavaTypes.of(type.name()))
                .addCode(body(type, view))
                .build();
    }

    /** Returns the statements of {@link #method}. Their locals are {@code view}, {@code i} and {@code xValues}. */
    public static CodeBlock body(Declaration type, CodeBlock view) {
        CodeBlock.Builder body = CodeBlock.builder();
        if (!type.components().isEmpty()) {
            body.addStatement("$T view = $L", JavaTypes.view(type.name()), view);
        }
        return body.add(fromView(type)).build();
    }

    /** Returns those statements for a local {@code view} that is already there. */
    public static CodeBlock fromView(Declaration type) {
        CodeBlock.Builder body = CodeBlock.builder();
        if (type.components().isEmpty()) {
            return body.addStatement(
                            type.isObject() ? "return $T.INSTANCE" : "return new $T()", JavaTypes.of(type.name()))
                    .build();
        }
        List<CodeBlock> arguments = new ArrayList<>();
        for (Component component : type.components()) {
            arguments.add(wrap(component, value(component, body)));
        }
        return body.addStatement("return new $T(\n$L)", JavaTypes.of(type.name()), CodeBlock.join(arguments, ",\n"))
                .build();
    }

    private static CodeBlock wrap(Component component, CodeBlock value) {
        TypeName type = JavaTypes.of(component.type());
        CodeBlock present = value;
        CodeBlock absent = CodeBlock.of("null");
        if (component.wrapper() == Component.Wrapper.OPTIONAL
                || component.wrapper() == Component.Wrapper.OPTIONAL_PRIMITIVE) {
            Class<?> optional = component.wrapper() == Component.Wrapper.OPTIONAL ? Optional.class : optionalOf(type);
            present = CodeBlock.of("$T.of($L)", optional, value);
            absent = CodeBlock.of("$T.empty()", optional);
        }
        return component.isOptional()
                ? CodeBlock.of("$L ? $L : $L", call(component, Role.HAS), present, absent)
                : present;
    }

    private static Class<?> optionalOf(TypeName primitive) {
        if (primitive.equals(TypeName.INT)) {
            return OptionalInt.class;
        }
        return primitive.equals(TypeName.LONG) ? OptionalLong.class : OptionalDouble.class;
    }

    /** Returns the component's value where it is present, after adding to {@code body} what gathers its elements. */
    private static CodeBlock value(Component component, CodeBlock.Builder body) {
        String values = component.name() + "Values";
        if (component.type() instanceof ValueType.SetOf set) {
            TypeName member = JavaTypes.of(set.element());
            CodeBlock guard =
                    component.isOptional() ? CodeBlock.of("$L && ", call(component, Role.HAS)) : CodeBlock.of("");
            body.addStatement("$T $L = $T.allOf($T.class)", JavaTypes.of(set), values, EnumSet.class, member)
                    .addStatement("$L.removeIf(i -> !($Lview.$L(i)))", values, guard, component.name());
            return CodeBlock.of("$T.unmodifiableSet($L)", Collections.class, values);
        }
        if (!component.isRepeated()) {
            return element(component);
        }
        CodeBlock count = component.isOptional()
                ? CodeBlock.of("$L ? $L : 0", call(component, Role.HAS), call(component, Role.COUNT))
                : call(component, Role.COUNT);
        boolean isList = component.type() instanceof ValueType.ListOf;
        TypeName element = JavaTypes.of(component.elementType());
        boolean isBytes = element instanceof ArrayTypeName;
        TypeName stored = isList ? element.box() : element;
        body.addStatement(
                        "$T[] $L = new $T[$L]$L",
                        stored,
                        values,
                        isBytes ? TypeName.BYTE : stored,
                        count,
                        isBytes ? "[]" : "")
                .beginControlFlow("for (int i = 0; i < $L.length; i++)", values)
                .addStatement("$L[i] = $L", values, element(component))
                .endControlFlow();
        return isList ? CodeBlock.of("$T.of($L)", List.class, values) : CodeBlock.of("$L", values);
    }

    private static CodeBlock element(Component component) {
        CodeBlock value = call(component, Role.VALUE);
        if (component.elementType() instanceof ValueType.Text text) {
            String copy = switch (text) {
                case STRING -> "toString";
                case BYTE_ARRAY -> "toByteArray";
                case SLICE -> "copy";
            };
            return CodeBlock.of("$L.$L()", value, copy);
        }
        return component.elementType() instanceof ValueType.Reference ? CodeBlock.of("$L.toRecord()", value) : value;
    }

    private static CodeBlock call(Component component, Role role) {
        return new Accessor(component, role).call("view", "i");
    }
}
