package dev.morsel.support;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The memory behind a {@link Bytes} or {@link Slice}, for kernels that check a whole range once and then work on it
 * directly. The memory is the array where there is one, and the buffer otherwise; the offset is an index into it.
 *
 * <p>Constant handles compile to plain field accesses, and keep these out of the two classes' public faces.
 */
public final class Regions {
    private static final VarHandle BYTES_ARRAY = field(Bytes.class, "array", byte[].class);
    private static final VarHandle BYTES_BUFFER = field(Bytes.class, "buffer", ByteBuffer.class);
    private static final VarHandle BYTES_OFFSET = field(Bytes.class, "offset", int.class);
    private static final VarHandle SLICE_ARRAY = field(Slice.class, "array", byte[].class);
    private static final VarHandle SLICE_BUFFER = field(Slice.class, "buffer", ByteBuffer.class);
    private static final VarHandle SLICE_OFFSET = field(Slice.class, "offset", int.class);
    private static final VarHandle SLICE_LENGTH = field(Slice.class, "length", int.class);

    private Regions() {}

    /** Returns the backing array, if there is one. */
    public static byte @Nullable [] array(Bytes bytes) {
        return (byte[]) BYTES_ARRAY.get(bytes);
    }

    /** Returns the backing array, if there is one. */
    public static byte @Nullable [] array(Slice slice) {
        return (byte[]) SLICE_ARRAY.get(slice);
    }

    /** Returns the backing buffer, for absolute access only. It means nothing where there is an array. */
    public static ByteBuffer buffer(Bytes bytes) {
        return (ByteBuffer) BYTES_BUFFER.get(bytes);
    }

    /** Returns the backing buffer, for absolute access only. It means nothing where there is an array. */
    public static ByteBuffer buffer(Slice slice) {
        return (ByteBuffer) SLICE_BUFFER.get(slice);
    }

    /** Returns where the region starts in its memory. */
    public static int offset(Bytes bytes) {
        return (int) BYTES_OFFSET.get(bytes);
    }

    /** Returns where the slice starts in its memory. */
    public static int offset(Slice slice) {
        return (int) SLICE_OFFSET.get(slice);
    }

    /**
     * Points {@code slice} at a range of memory that the caller has checked, and returns it. If users get to see the
     * slice, the buffer must be little-endian, as that of a {@link Bytes} is.
     */
    @SuppressWarnings("ReferenceEquality")
    public static Slice point(Slice slice, byte @Nullable [] array, ByteBuffer buffer, int offset, int length) {
        if (array(slice) != array) {
            SLICE_ARRAY.set(slice, array);
        }
        if (array == null && buffer(slice) != buffer) {
            SLICE_BUFFER.set(slice, buffer);
        }
        SLICE_OFFSET.set(slice, offset);
        SLICE_LENGTH.set(slice, length);
        return slice;
    }

    private static VarHandle field(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(owner.getName() + " has no field " + name, e);
        }
    }
}
