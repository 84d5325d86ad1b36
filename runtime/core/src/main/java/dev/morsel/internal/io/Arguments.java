package dev.morsel.internal.io;

/** Checks of arguments, whose messages give the name and the value. */
public final class Arguments {
    private Arguments() {}

    /** Returns {@code value} if it is above zero. */
    public static int positive(String name, int value) {
        atLeast(name, value, 1);
        return value;
    }

    /** Refuses a negative {@code value}. */
    public static void notNegative(String name, long value) {
        atLeast(name, value, 0);
    }

    /** Refuses a {@code value} below {@code minimum}. */
    public static void atLeast(String name, long value, long minimum) {
        if (value < minimum) {
            throw tooSmall(name, value, minimum);
        }
    }

    /** Refuses a {@code value} that is no Unicode code point. */
    public static void codePoint(int value) {
        if (!Character.isValidCodePoint(value)) {
            throw new IllegalArgumentException("0x" + Integer.toHexString(value) + " is not a code point");
        }
    }

    private static IllegalArgumentException tooSmall(String name, long value, long minimum) {
        return new IllegalArgumentException(name + " must be at least " + minimum + ", but is " + value);
    }
}
