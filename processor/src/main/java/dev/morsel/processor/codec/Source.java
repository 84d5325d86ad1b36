package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import java.util.List;
import java.util.Optional;

/** What a whole message is encoded from, and how generated code reads it from a variable of the same name. */
enum Source {
    RECORD("record"),
    VIEW("view");

    private final String variable;

    Source(String variable) {
        this.variable = variable;
    }

    String variable() {
        return variable;
    }

    ClassName type(Declaration type) {
        return this == RECORD ? JavaTypes.of(type.name()) : JavaTypes.view(type.name());
    }

    /** Returns the test for a member's presence, unless it is always there. */
    Optional<CodeBlock> presence(Member member) {
        Component component = member.component();
        if (this == VIEW) {
            return component.isOptional()
                    ? Optional.of(new Accessor(component, Role.HAS).call(variable, ""))
                    : Optional.empty();
        }
        return switch (component.wrapper()) {
            case NONE -> Optional.empty();
            case NULLABLE -> Optional.of(CodeBlock.of("record.$L() != null", component.getter()));
            case OPTIONAL, OPTIONAL_PRIMITIVE ->
                Optional.of(CodeBlock.of(
                        "$L.isPresent()", Stores.required(CodeBlock.of("record.$L()", component.getter()), member)));
        };
    }

    /** Returns whether text or bytes come as a slice. */
    boolean givesSlice(Member member) {
        return this == VIEW || member.component().elementType() == ValueType.Text.SLICE;
    }

    /** Returns a member that is present. For a view it must not be repeated. */
    CodeBlock value(Member member) {
        Component component = member.component();
        if (this == VIEW) {
            return FieldSetters.rawAccessor(component).call(variable, "");
        }
        String unwrap = switch (component.wrapper()) {
            case NONE, NULLABLE -> "";
            case OPTIONAL -> ".get()";
            case OPTIONAL_PRIMITIVE ->
                component.type() == Primitive.INT
                        ? ".getAsInt()"
                        : component.type() == Primitive.LONG ? ".getAsLong()" : ".getAsDouble()";
        };
        return CodeBlock.of("record.$L()$L", component.getter(), unwrap);
    }

    /** Returns statements that declare {@code xCount} for a repeated member, and what {@link #element} needs. */
    CodeBlock count(Member member) {
        Component component = member.component();
        CodeBlock.Builder code = CodeBlock.builder();
        if (this == VIEW) {
            return code.addStatement(
                            "int $LCount = $L", member.name(), new Accessor(component, Role.COUNT).call(variable, ""))
                    .build();
        }
        boolean isList = component.type() instanceof ValueType.ListOf;
        // Kotlin declares some lists with a wildcard.
        TypeName values = isList
                ? ParameterizedTypeName.get(
                        ClassName.get(List.class),
                        WildcardTypeName.subtypeOf(
                                JavaTypes.of(component.elementType()).box()))
                : JavaTypes.of(component.type());
        return code.addStatement(
                        "$T $LValues = $T.$L($L, $S)",
                        values,
                        member.name(),
                        Encoding.class,
                        isList ? "indexed" : "required",
                        value(member),
                        member.path())
                .addStatement("int $1LCount = $1LValues.$2L", member.name(), isList ? "size()" : "length")
                .build();
    }

    /** Returns element {@code i} of a repeated member. */
    CodeBlock element(Member member) {
        if (this == VIEW) {
            return FieldSetters.rawAccessor(member.component()).call(variable, "i");
        }
        return member.component().type() instanceof ValueType.ListOf
                ? Stores.required(CodeBlock.of("$LValues.get(i)", member.name()), member)
                : CodeBlock.of("$LValues[i]", member.name());
    }
}
