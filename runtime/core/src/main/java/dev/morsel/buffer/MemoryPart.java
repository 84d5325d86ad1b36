package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** A part on the heap: an array that grows to the capacity as needed, or one that is lent by a pool. */
final class MemoryPart extends CircularPart {
    private final @Nullable BufferPool pool;
    private Slab slab = Slab.EMPTY;

    MemoryPart(int capacity, @Nullable BufferPool pool) {
        super(capacity);
        this.pool = pool;
    }

    @Override
    long circumference() {
        return slab.array.length;
    }

    @Override
    void write(Slice source) {
        long needed = size() + source.length();
        if (needed > circumference()) {
            int doubled = (int) Math.min(Math.max(needed, 2 * circumference()), capacity());
            Slab larger = pool != null ? pool.take((int) capacity()) : Slab.of(new byte[doubled]);
            readAt(0, larger.array, 0, (int) size());
            slab = larger;
            head = 0;
        }
        super.write(source);
    }

    @Override
    void put(long position, Slice source) {
        source.copyTo(slab.array, (int) position);
    }

    @Override
    void get(long position, byte[] target, int offset, int length) {
        System.arraycopy(slab.array, (int) position, target, offset, length);
    }

    @Override
    void clear(boolean last) {
        skip(size());
        if (last || pool != null) {
            slab.release();
            slab = Slab.EMPTY;
        }
    }
}
