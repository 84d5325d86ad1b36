package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A reference-counted array: a pool's, or one that a buffer made or adopted. */
final class Slab {
    /** Holds no memory, so that its count does not matter. */
    static final Slab EMPTY = new Slab(Span.NO_BYTES, null, false);

    /** Whether the array is the pool's. Otherwise the pool, if any, only recycles this object. */
    final boolean pooled;

    byte[] array;

    @Nullable
    Runnable onRelease;

    private final @Nullable BufferPool pool;
    private final AtomicInteger references = new AtomicInteger(1);
    private @Nullable Bytes bytes;

    Slab(byte[] array, @Nullable BufferPool pool, boolean pooled) {
        this.array = array;
        this.pool = pool;
        this.pooled = pooled;
    }

    static Slab of(byte[] array) {
        return new Slab(array, null, false);
    }

    Bytes bytes() {
        if (bytes == null) {
            bytes = Bytes.wrap(array);
        }
        return bytes;
    }

    /** Returns whether the one who asks may write to the parts that it does not use yet. */
    boolean isWritable() {
        return pooled && references.get() == 1;
    }

    Slab retain() {
        if (pool != null) {
            references.incrementAndGet();
        }
        return this;
    }

    void release() {
        if (pool == null || references.decrementAndGet() > 0) {
            return;
        }
        Runnable callback = onRelease;
        onRelease = null;
        pool.recycle(this);
        if (callback != null) {
            callback.run();
        }
    }

    /** Gives the array away for good. */
    byte[] detach() {
        if (pool != null) {
            pool.forget(this);
        }
        return array;
    }
}
