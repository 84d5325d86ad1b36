package dev.morsel.processor.model;

import dev.morsel.annotation.WireType;
import java.util.List;
import java.util.Optional;

/** The type of a component or of its elements. */
public sealed interface ValueType {
    /** A primitive type, boxed or not. */
    enum Primitive implements ValueType {
        BOOLEAN,
        BYTE,
        SHORT,
        CHAR,
        INT,
        LONG,
        FLOAT,
        DOUBLE
    }

    /** {@code String}, {@code byte[]} or {@code Slice}. A view gives each as a slice. */
    enum Text implements ValueType {
        STRING,
        BYTE_ARRAY,
        SLICE
    }

    /** {@code Instant} or {@code LocalDate}. */
    enum Time implements ValueType {
        INSTANT,
        LOCAL_DATE
    }

    /** An enum, with its constants in declaration order and the value of its {@code @Wire}. */
    record EnumType(QualifiedName name, List<EnumConstant> constants, Optional<WireType> wire, boolean isPublic)
            implements ValueType {}

    /**
     * A constant of an enum.
     *
     * @param tokens the spellings in its {@code @Token}, or else its name
     * @param code its {@code @Code}, or else its ordinal
     */
    record EnumConstant(
            String name, List<String> tokens, boolean ignoreCase, int code, boolean isFallback, Site site) {}

    /** Another {@link Declaration}, which {@link Declarations} finds. */
    record Reference(QualifiedName name) implements ValueType {}

    /**
     * A type that is built from a {@code String}. Building it may throw any exception, checked ones too.
     *
     * @param factory its static method, or empty for its constructor
     */
    record UserType(QualifiedName name, Optional<String> factory) implements ValueType {}

    /** A {@code List}. Its element is never a list, an {@link ArrayOf}, a set or unsupported. */
    record ListOf(ValueType element) implements ValueType {}

    /** An array of a primitive type other than {@code byte}. */
    record ArrayOf(Primitive element) implements ValueType {}

    /** A {@code Set} of an enum. */
    record SetOf(EnumType element) implements ValueType {}

    /** Any other type. The reason is a sentence without its full stop, which the front end reports. */
    record Unsupported(String reason) implements ValueType {}
}
