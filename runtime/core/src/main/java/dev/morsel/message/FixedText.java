package dev.morsel.message;

import dev.morsel.internal.memory.Words;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text in a field of fixed size, where NUL is padding. */
final class FixedText {
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final long LANE_ONES = 0x0001000100010001L;
    private static final long LANE_BEYOND_ASCII = 0xFF80FF80FF80FF80L;

    private FixedText() {}

    /** Returns the number of bytes before the first NUL, or {@code size} if there is none. */
    static int length(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        int i = 0;
        for (; i <= size - Long.BYTES; i += Long.BYTES) {
            int found = firstNul(Words.get(array, direct, at + i, Long.BYTES));
            if (found < Long.BYTES) {
                return i + found;
            }
        }
        return i == size ? size : i + firstNul(Words.get(array, direct, at + i, size - i));
    }

    /** Returns the index of the lowest zero byte, or 8. */
    static int firstNul(long word) {
        return Long.numberOfTrailingZeros((word - ONES) & ~word & HIGH_BITS) >>> 3;
    }

    /** Returns whether any of the lowest 1 to 8 bytes is zero. */
    static boolean hasNul(long word, int size) {
        return ((word - ONES) & ~word & (HIGH_BITS >>> (Long.SIZE - size * Byte.SIZE))) != 0;
    }

    /** Returns text of up to 8 characters as a word, or -1 unless they are all ASCII and not NUL. */
    static long pack(CharSequence text, int length) {
        // The pieces overlap, so that one path serves several lengths and few branches depend on the text.
        if (length < Integer.BYTES) {
            return length == 0 ? 0 : packThree(text, length);
        }
        int rest = length - Integer.BYTES;
        long even = lane(text, 0, 0) | lane(text, 2, 1) | lane(text, rest, 2) | lane(text, rest + 2, 3);
        long odd = lane(text, 1, 0) | lane(text, 3, 1) | lane(text, rest + 1, 2) | lane(text, rest + 3, 3);
        if (((even | odd | (even - LANE_ONES) | (odd - LANE_ONES)) & LANE_BEYOND_ASCII) != 0) {
            return -1;
        }
        long halves = even | odd << Byte.SIZE;
        return Integer.toUnsignedLong((int) halves) | (halves >>> Integer.SIZE) << (rest * Byte.SIZE);
    }

    private static long lane(CharSequence text, int index, int lane) {
        return (long) text.charAt(index) << (lane * Character.SIZE);
    }

    private static long packThree(CharSequence text, int length) {
        int first = text.charAt(0);
        int middle = text.charAt(length / 2);
        int last = text.charAt(length - 1);
        if (((first | middle | last | (first - 1) | (middle - 1) | (last - 1)) & ~0x7F) != 0) {
            return -1;
        }
        return first | middle << (length / 2 * Byte.SIZE) | last << ((length - 1) * Byte.SIZE);
    }
}
