package dev.morsel.support;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.RegionAccess;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The memory behind a {@link Bytes} or {@link Slice}, for kernels that check a whole range once and then work on it
 * directly. The memory is the array where there is one, and the buffer otherwise; the offset is an index into it.
 */
public final class Regions {
    private Regions() {}

    /** Returns the backing array, if there is one. */
    public static byte @Nullable [] array(Bytes bytes) {
        return RegionAccess.array(bytes);
    }

    /** Returns the backing array, if there is one. */
    public static byte @Nullable [] array(Slice slice) {
        return RegionAccess.array(slice);
    }

    /** Returns the backing buffer, for absolute access only. It means nothing where there is an array. */
    public static ByteBuffer buffer(Bytes bytes) {
        return RegionAccess.buffer(bytes);
    }

    /** Returns the backing buffer, for absolute access only. It means nothing where there is an array. */
    public static ByteBuffer buffer(Slice slice) {
        return RegionAccess.buffer(slice);
    }

    /** Returns where the region starts in its memory. */
    public static int offset(Bytes bytes) {
        return RegionAccess.offset(bytes);
    }

    /** Returns where the slice starts in its memory. */
    public static int offset(Slice slice) {
        return RegionAccess.offset(slice);
    }

    /**
     * Returns {@code at}, if {@code size} bytes can stand there. The JIT learns from this that no index into them is
     * negative or overflows, which halves the work of each access off the heap.
     */
    public static int bounded(int at, int size) {
        return Math.min(at & Integer.MAX_VALUE, Integer.MAX_VALUE - size);
    }

    /**
     * Points {@code slice} at a range of memory that the caller has checked, and returns it. If users get to see the
     * slice, the buffer must be little-endian, as that of a {@link Bytes} is.
     */
    public static Slice point(Slice slice, byte @Nullable [] array, ByteBuffer buffer, int offset, int length) {
        RegionAccess.point(slice, array, buffer, offset, length);
        return slice;
    }
}
