package dev.morsel.buffer;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A {@link GrowableBuffer} whose memory is lent by a {@link BufferPool}, and grows through its size classes. It starts
 * with one reference; {@link #retain} adds one and {@link #close} releases one. These two are thread-safe.
 *
 * <p>After the last release any use throws, and so does another release. The pool reuses the object itself, but only
 * after 64 others were released; a reference that is kept longer than that is not caught.
 */
public final class PooledBuffer extends GrowableBuffer {
    private final BufferPool pool;
    private final AtomicInteger references = new AtomicInteger();

    PooledBuffer(BufferPool pool) {
        this.pool = pool;
    }

    @Override
    public PooledBuffer appendMode(boolean enabled) {
        super.appendMode(enabled);
        return this;
    }

    @Override
    public PooledBuffer reserve(int capacity) {
        super.reserve(capacity);
        return this;
    }

    /** Adds a reference, for another owner to close, and returns this buffer. */
    public PooledBuffer retain() {
        count(1);
        return this;
    }

    /** Releases one reference. The last one gives the memory back to the pool. */
    @Override
    public void close() {
        if (count(-1) == 0) {
            super.close();
            pool.recycle(this);
        }
    }

    PooledBuffer open(int capacity) {
        closed = false;
        appendMode(false).reserve(capacity);
        references.set(1);
        return this;
    }

    @Override
    Slab allocate(int capacity) {
        Slab slab = pool.take(capacity);
        Arrays.fill(slab.array, (byte) 0);
        return slab;
    }

    @Override
    String whyClosed() {
        return "was already released";
    }

    private int count(int change) {
        while (true) {
            int before = references.get();
            if (before == 0) {
                throw new IllegalStateException("the PooledBuffer " + whyClosed());
            }
            if (references.compareAndSet(before, Math.addExact(before, change))) {
                return before + change;
            }
        }
    }
}
