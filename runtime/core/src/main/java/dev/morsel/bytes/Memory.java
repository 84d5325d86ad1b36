package dev.morsel.bytes;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Checks and copies over memory that is an array where there is one, and a buffer otherwise. */
final class Memory {
    /** Stands in the buffer's place beside an array. */
    static final ByteBuffer NO_BUFFER = ByteBuffer.allocate(0);

    private Memory() {}

    static void checkRange(int index, int length, int capacity) {
        if ((index | length) < 0 || length > capacity - index) {
            throw outOfBounds(index, length, capacity);
        }
    }

    static void copy(
            byte @Nullable [] sourceArray,
            ByteBuffer sourceBuffer,
            int from,
            byte @Nullable [] targetArray,
            ByteBuffer targetBuffer,
            int to,
            int length) {
        if (sourceArray != null) {
            if (targetArray != null) {
                System.arraycopy(sourceArray, from, targetArray, to, length);
            } else {
                targetBuffer.put(to, sourceArray, from, length);
            }
        } else if (targetArray != null) {
            sourceBuffer.get(from, targetArray, to, length);
        } else {
            targetBuffer.put(to, sourceBuffer, from, length);
        }
    }

    private static IndexOutOfBoundsException outOfBounds(int index, int length, int capacity) {
        return new IndexOutOfBoundsException(
                "index " + index + " and length " + length + " do not fit in " + capacity + " bytes");
    }
}
