package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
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

    String type(Declaration type) {
        return this == RECORD ? TypeText.of(type.name()) : TypeText.view(type.name());
    }

    String parameter(Declaration type) {
        return type(type) + " " + variable;
    }

    /** Returns the test for a member's presence, unless it is always there. */
    Optional<String> presence(Member member) {
        Component component = member.component();
        if (this == VIEW) {
            return component.isOptional()
                    ? Optional.of("view." + new Accessor(component, Role.HAS).call(""))
                    : Optional.empty();
        }
        String getter = "record." + component.getter() + "()";
        return switch (component.wrapper()) {
            case NONE -> Optional.empty();
            case NULLABLE -> Optional.of(getter + " != null");
            case OPTIONAL, OPTIONAL_PRIMITIVE -> Optional.of(Calls.required(getter, member) + ".isPresent()");
        };
    }

    /** Returns whether text or bytes come as a slice. */
    boolean givesSlice(Member member) {
        return this == VIEW || member.component().elementType() == ValueType.Text.SLICE;
    }

    /** Returns a member that is present. For a view it must not be repeated. */
    String value(Member member) {
        Component component = member.component();
        if (this == VIEW) {
            return "view." + FieldSetters.rawAccessor(component).call("");
        }
        String unwrap = switch (component.wrapper()) {
            case NONE, NULLABLE -> "";
            case OPTIONAL -> ".get()";
            case OPTIONAL_PRIMITIVE -> ".getAs" + ClassText.capitalize(TypeText.of(component.type())) + "()";
        };
        return "record." + component.getter() + "()" + unwrap;
    }

    /** Returns statements that declare {@code xCount} for a repeated member, and what {@link #element} needs. */
    Lines count(Member member) {
        Component component = member.component();
        String count = "int " + member.name() + "Count = ";
        if (this == VIEW) {
            return new Lines().add(count + "view." + new Accessor(component, Role.COUNT).call("") + ";");
        }
        boolean isList = component.type() instanceof ValueType.ListOf;
        // Kotlin declares some lists with a wildcard.
        String type = isList
                ? TypeText.of(List.class) + "<? extends " + TypeText.boxed(component.elementType()) + ">"
                : TypeText.of(component.type());
        String values = member.name() + "Values";
        String checked = encoding(isList ? "indexed" : "required", value(member), quoted(member.path()));
        return new Lines()
                .add(type + " " + values + " = " + checked + ";", count + values + (isList ? ".size();" : ".length;"));
    }

    /** Returns element {@code i} of a repeated member. */
    String element(Member member) {
        if (this == VIEW) {
            return "view." + FieldSetters.rawAccessor(member.component()).call("i");
        }
        return member.component().type() instanceof ValueType.ListOf
                ? Calls.required(member.name() + "Values.get(i)", member)
                : member.name() + "Values[i]";
    }
}
