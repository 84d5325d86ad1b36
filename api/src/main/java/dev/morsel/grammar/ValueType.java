package dev.morsel.grammar;

import java.util.List;

/** What a field holds, or each of its elements if it is a list. */
public sealed interface ValueType {
    /** A {@code long} in decimal with no bounds, as a variable is. */
    Integral LONG = new Integral(Long.SIZE, 10, 0, Long.MIN_VALUE, Long.MAX_VALUE);

    /** An integer of {@code bits} bits. The bounds are in scaled units, and never wider than the Java type's. */
    record Integral(int bits, int radix, int scale, long min, long max) implements ValueType {}

    /** A {@code float} or a {@code double}. */
    record Real(boolean single) implements ValueType {}

    /** A {@code boolean}. One that is not captured is false. */
    record Bool() implements ValueType {}

    /** A {@code char}. */
    record Char() implements ValueType {}

    /** A range of the input. With {@code utf8} it must be valid UTF-8 in a binary grammar too. */
    record Text(boolean utf8) implements ValueType {}

    /** An instant, in epoch nanoseconds, or a date, in epoch days. */
    record Time(TimeFormat format) implements ValueType {}

    /** Another definition, by its id. */
    record Nested(String definition) implements ValueType {}

    /** An enum. An unknown binary code gives the ordinal {@code fallback}, or fails the match if that is -1. */
    record Enumerated(String name, List<Constant> constants, int fallback) implements ValueType {
        /** Returns what a field stores for a constant: its code in the high half and its ordinal in the low. */
        public long stored(int ordinal) {
            return (long) constants.get(ordinal).code() << 32 | ordinal;
        }
    }

    /** An enum constant, with its spellings in text and its number in binary. */
    record Constant(String name, List<String> tokens, boolean ignoreCase, int code) {}
}
