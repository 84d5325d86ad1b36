package dev.morsel.internal.memory;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A range of memory that is an array where there is one, and a buffer otherwise: one class with a branch, since the JIT
 * hoists a branch but cannot always inline a virtual call. {@link RegionAccess} opens it to the rest of the runtime.
 */
public abstract class Region {
    /** Stands in the buffer's place beside an array. */
    protected static final ByteBuffer NO_BUFFER = ByteBuffer.allocate(0);

    static {
        // On 17, HotSpot inlines no access to a buffer until the classes in these signatures are loaded.
        var unused = Buffer.class.getDeclaredMethods();
    }

    /** The memory, if it is on the heap. */
    protected byte @Nullable [] array;

    /** The memory when there is no array. It is little-endian in every region that users get to see. */
    protected ByteBuffer buffer;

    /** Where the range starts in the memory. */
    protected int offset;

    /** The size of the range. */
    protected int length;

    /** Creates a range that the caller has checked. */
    protected Region(byte @Nullable [] array, ByteBuffer buffer, int offset, int length) {
        this.array = array;
        this.buffer = buffer;
        this.offset = offset;
        this.length = length;
    }
}
