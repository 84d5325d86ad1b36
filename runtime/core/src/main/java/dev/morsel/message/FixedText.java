package dev.morsel.message;

import dev.morsel.internal.memory.Words;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text in a field of fixed size, where NUL is padding. */
final class FixedText {
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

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

    /** Returns text of up to 8 characters as a word, or -1 unless they are all ASCII and not NUL. */
    static long pack(CharSequence text, int length) {
        long word = 0;
        int faults = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            if (i < length) {
                char c = text.charAt(i);
                faults |= c | (c - 1);
                word |= (long) c << (i * Byte.SIZE);
            }
        }
        return (faults & ~0x7F) == 0 ? word : -1;
    }
}
