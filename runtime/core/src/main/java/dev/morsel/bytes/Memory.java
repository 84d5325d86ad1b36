package dev.morsel.bytes;

import java.nio.ByteBuffer;

/** Range checks for memory that is an array where there is one, and a buffer otherwise. */
final class Memory {
    /** Stands in the buffer's place beside an array. */
    static final ByteBuffer NO_BUFFER = ByteBuffer.allocate(0);

    private Memory() {}

    static void checkRange(int index, int length, int capacity) {
        if ((index | length) < 0 || length > capacity - index) {
            throw outOfBounds(index, length, capacity);
        }
    }

    private static IndexOutOfBoundsException outOfBounds(int index, int length, int capacity) {
        return new IndexOutOfBoundsException(
                "index " + index + " and length " + length + " do not fit in " + capacity + " bytes");
    }
}
