package dev.morsel.internal.memory;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads and moves a {@link Region}. The getters are small enough that HotSpot inlines them whatever its budget. */
public final class RegionAccess {
    private RegionAccess() {}

    /** Returns the backing array, if there is one. */
    public static byte @Nullable [] array(Region region) {
        return region.array;
    }

    /** Returns the backing buffer, which means nothing where there is an array. */
    public static ByteBuffer buffer(Region region) {
        return region.buffer;
    }

    /** Returns where the region starts in its memory. */
    public static int offset(Region region) {
        return region.offset;
    }

    /** Checks a range of the region, and returns where it starts in the memory. */
    public static int locate(Region region, int index, int length) {
        if ((index | length) < 0 || length > region.length - index) {
            throw outOfBounds(index, length, region.length);
        }
        return region.offset + index;
    }

    /** Checks that a range lies within {@code capacity} bytes. */
    public static void checkRange(int index, int length, int capacity) {
        if ((index | length) < 0 || length > capacity - index) {
            throw outOfBounds(index, length, capacity);
        }
    }

    /** Points {@code region} at a range of memory that the caller has checked. */
    @SuppressWarnings("ReferenceEquality")
    public static void point(Region region, byte @Nullable [] array, ByteBuffer buffer, int offset, int length) {
        // Storing a reference costs a GC barrier, and it seldom changes.
        if (region.array != array) {
            region.array = array;
        }
        if (array == null && region.buffer != buffer) {
            region.buffer = buffer;
        }
        region.offset = offset;
        region.length = length;
    }

    /** Moves {@code region} to a range of the same memory that the caller has checked. */
    public static void move(Region region, int offset, int length) {
        region.offset = offset;
        region.length = length;
    }

    /** Makes {@code region} show nothing. */
    public static void empty(Region region) {
        region.length = 0;
    }

    private static IndexOutOfBoundsException outOfBounds(int index, int length, int capacity) {
        return new IndexOutOfBoundsException(
                "index " + index + " and length " + length + " do not fit in " + capacity + " bytes");
    }
}
