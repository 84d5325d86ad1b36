package dev.morsel.processor.view;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import java.util.ArrayList;
import java.util.List;

/** One method of a view. The parser and the decoder implement those that are {@link #isAbstract()}. */
public record Accessor(Component component, Role role) {
    /** What an accessor gives. Those that give one element of a repeated component take {@code int index}. */
    public enum Role {
        /** {@code boolean hasX()}. When it is false, the component's other accessors throw NoSuchElementException. */
        HAS,
        /** {@code int xCount()}. */
        COUNT,
        /** {@code x()}: a primitive, a slice, an enum constant, a view or a user's type. */
        VALUE,
        /** {@code long xEpochNanos()}. */
        EPOCH_NANOS,
        /** {@code int xEpochDay()}. */
        EPOCH_DAY,
        /** {@code long xBits()}. */
        BITS,
        /** {@code Instant x()} or {@code LocalDate x()}; a default method. */
        TIME,
        /** {@code boolean x(E member)}; a default method. */
        CONTAINS,
        /** {@code int xCode()}, in types that go on the wire; a default method, which decoders override. */
        CODE
    }

    /** Returns all the accessors of a declaration's view. */
    public static List<Accessor> of(Declaration type) {
        List<Accessor> accessors = new ArrayList<>();
        for (Component component : type.components()) {
            accessors.addAll(of(type, component));
        }
        return accessors;
    }

    /** Returns the accessors of one component. */
    public static List<Accessor> of(Declaration type, Component component) {
        List<Role> roles = new ArrayList<>();
        if (component.isOptional()) {
            roles.add(Role.HAS);
        }
        if (component.isRepeated()) {
            roles.add(Role.COUNT);
        }
        ValueType element = component.elementType();
        if (element instanceof ValueType.Time) {
            roles.add(element == ValueType.Time.INSTANT ? Role.EPOCH_NANOS : Role.EPOCH_DAY);
            roles.add(Role.TIME);
        } else if (element instanceof ValueType.SetOf) {
            roles.add(Role.BITS);
            roles.add(Role.CONTAINS);
        } else {
            roles.add(Role.VALUE);
            if (element instanceof ValueType.EnumType && type.isOnWire()) {
                roles.add(Role.CODE);
            }
        }
        List<Accessor> accessors = new ArrayList<>();
        for (Role role : roles) {
            accessors.add(new Accessor(component, role));
        }
        return accessors;
    }

    /** Returns the method's name. */
    public String name() {
        String name = component.name();
        return switch (role) {
            case HAS -> Component.presenceAccessor(name);
            case COUNT -> name + "Count";
            case EPOCH_NANOS -> name + "EpochNanos";
            case EPOCH_DAY -> name + "EpochDay";
            case BITS -> name + "Bits";
            case CODE -> name + "Code";
            case VALUE, TIME, CONTAINS -> name;
        };
    }

    /** Returns whether the view leaves it to its implementations. */
    public boolean isAbstract() {
        return role != Role.TIME && role != Role.CONTAINS && role != Role.CODE;
    }

    /** Returns whether it takes {@code int index}. */
    public boolean isIndexed() {
        return component.isRepeated() && role != Role.HAS && role != Role.COUNT;
    }

    /** Returns a call without its receiver, which passes {@code index} if the accessor takes one. */
    public String call(String index) {
        return name() + "(" + (isIndexed() ? index : "") + ")";
    }

    /** Returns the return type, the name and the parameter, for {@link Lines}. */
    public String header() {
        ValueType element = component.elementType();
        String result = switch (role) {
            case HAS, CONTAINS -> "boolean";
            case COUNT, EPOCH_DAY, CODE -> "int";
            case EPOCH_NANOS, BITS -> "long";
            case TIME, VALUE -> {
                if (element instanceof ValueType.Reference reference) {
                    yield TypeText.view(reference.name());
                }
                yield element instanceof ValueType.Text ? TypeText.SLICE : TypeText.of(element);
            }
        };
        return role == Role.CONTAINS && element instanceof ValueType.SetOf set
                ? result + " " + name() + "(" + TypeText.of(set.element()) + " member)"
                : result + " " + call("int index");
    }
}
