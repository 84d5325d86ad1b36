package dev.morsel.processor.model;

import dev.morsel.annotation.WireType;
import java.util.Optional;

/**
 * A record component, or a property in a data class's primary constructor.
 *
 * @param getter the method that reads it from the record
 * @param type its type inside the wrapper
 * @param defaultValue the value of {@code @Default}
 */
public record Component(
        String name,
        String getter,
        ValueType type,
        Wrapper wrapper,
        Optional<String> defaultValue,
        TextOptions text,
        WireOptions wire,
        Site site) {

    /** How the Java type says "absent". */
    public enum Wrapper {
        /** It cannot. */
        NONE,
        /** A boxed or {@code @Nullable} type. */
        NULLABLE,
        /** {@code Optional<T>}. */
        OPTIONAL,
        /** {@code OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}. */
        OPTIONAL_PRIMITIVE
    }

    /** The values of {@code @Radix}, {@code @Scale}, {@code @Range} and {@code @Format}. */
    public record TextOptions(
            Optional<Integer> radix, Optional<Integer> scale, Optional<Bounds> range, Optional<String> format) {}

    /** The values of {@code @Range}. */
    public record Bounds(long min, long max) {}

    /** The values of the annotations that shape a component on the wire. */
    public record WireOptions(
            Optional<WireType> type,
            Optional<Integer> length,
            Optional<Integer> offset,
            Optional<Integer> id,
            Optional<Integer> since,
            Optional<String> constant,
            Optional<Long> nullValue,
            Optional<Declaration.GroupOptions> group) {}

    /** Returns the name of the view's method that tells whether a component is present. */
    public static String presenceAccessor(String name) {
        return "has" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    /** Returns whether a view can find it absent, and so has {@code hasX()}. One with a default is always there. */
    public boolean isOptional() {
        return wrapper != Wrapper.NONE && defaultValue.isEmpty();
    }

    /** Returns whether it is a list, or an array other than {@code byte[]}. */
    public boolean isRepeated() {
        return type instanceof ValueType.ListOf || type instanceof ValueType.ArrayOf;
    }

    /** Returns the type of its elements if it is repeated, or else its own. */
    public ValueType elementType() {
        if (type instanceof ValueType.ListOf list) {
            return list.element();
        }
        return type instanceof ValueType.ArrayOf array ? array.element() : type;
    }
}
