package dev.morsel.buffer;

import dev.morsel.internal.io.Arguments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lends memory in size classes that double from a minimum to a maximum, and keeps a bounded amount of what comes back.
 * A larger request is served, but its memory is not kept. It backs {@link PooledBuffer}, {@link ChunkBuffer} and
 * {@link ByteQueue#partitioned(BufferPool, int)}. Thread-safe.
 */
public final class BufferPool {
    /**
     * What a pool has done, and what it holds.
     *
     * @param hits the requests for memory that were served from what was kept
     * @param misses the requests that had to allocate
     * @param dropped the arrays that came back, but were too large or too many to keep
     * @param lentBytes the memory that has not come back; a figure that only grows shows a leak
     * @param keptBytes the memory that is ready to be lent
     */
    public record Statistics(long hits, long misses, long dropped, long lentBytes, long keptBytes) {}

    /** How many other buffers are released before a released one is lent again. Until then, its use is caught. */
    static final int QUARANTINE = 64;

    private static final int MOST_SPARE_OBJECTS = 1024;

    private final int minSize;
    private final int maxSize;
    private final long maxKeptBytes;

    // All guarded by the lock, which is held for a few instructions and never while memory is allocated or cleared.
    private final Object lock = new Object();
    private final List<ArrayDeque<Slab>> classes = new ArrayList<>();
    private final ArrayDeque<Slab> spareSlabs = new ArrayDeque<>();
    private final ArrayDeque<PooledBuffer> released = new ArrayDeque<>();
    private long hits;
    private long misses;
    private long dropped;
    private long lentBytes;
    private long keptBytes;

    /** Creates a pool with classes from 256 bytes to 1 MiB, which keeps at most 16 MiB. */
    public BufferPool() {
        this(256, 1024 * 1024, 16 * 1024 * 1024);
    }

    /** Creates a pool with classes from {@code minSize} to {@code maxSize} bytes. */
    public BufferPool(int minSize, int maxSize, long maxKeptBytes) {
        Arguments.positive("minSize", minSize);
        Arguments.atLeast("maxSize", maxSize, minSize);
        Arguments.notNegative("maxKeptBytes", maxKeptBytes);
        this.minSize = minSize;
        this.maxSize = maxSize;
        this.maxKeptBytes = maxKeptBytes;
        for (int i = classOf(maxSize); i >= 0; i--) {
            classes.add(new ArrayDeque<>());
        }
    }

    /** Returns an empty buffer with zeroed room for at least {@code capacity} bytes. Close it to give it back. */
    public PooledBuffer acquire(int capacity) {
        Arguments.notNegative("capacity", capacity);
        PooledBuffer buffer;
        synchronized (lock) {
            buffer = released.size() > QUARANTINE ? released.pollFirst() : null;
        }
        return (buffer != null ? buffer : new PooledBuffer(this)).open(capacity);
    }

    /** Returns the figures at one moment. */
    public Statistics statistics() {
        synchronized (lock) {
            return new Statistics(hits, misses, dropped, lentBytes, keptBytes);
        }
    }

    /** Lets go of the memory that is kept. */
    public void clear() {
        synchronized (lock) {
            classes.forEach(ArrayDeque::clear);
            keptBytes = 0;
        }
    }

    /** Lends at least {@code size} bytes, which may hold a former owner's: show none that were not written since. */
    Slab take(int size) {
        int length = size > maxSize ? size : (int) Math.min((long) minSize << classOf(size), maxSize);
        synchronized (lock) {
            Slab slab = size > maxSize ? null : classes.get(classOf(size)).pollLast();
            lentBytes += length;
            if (slab != null) {
                hits++;
                keptBytes -= length;
                return slab.retain();
            }
            misses++;
        }
        return new Slab(new byte[length], this, true);
    }

    /** Counts references to the caller's array. */
    Slab adopt(byte[] array, @Nullable Runnable onRelease) {
        Slab slab;
        synchronized (lock) {
            slab = spareSlabs.pollLast();
        }
        slab = slab != null ? slab.retain() : new Slab(array, this, false);
        slab.array = array;
        slab.onRelease = onRelease;
        return slab;
    }

    void recycle(Slab slab) {
        int length = slab.array.length;
        synchronized (lock) {
            if (!slab.pooled) {
                slab.array = Span.NO_BYTES;
                if (spareSlabs.size() < MOST_SPARE_OBJECTS) {
                    spareSlabs.addLast(slab);
                }
                return;
            }
            lentBytes -= length;
            if (length <= maxSize && length <= maxKeptBytes - keptBytes) {
                classes.get(classOf(length)).addLast(slab);
                keptBytes += length;
            } else {
                dropped++;
            }
        }
    }

    void recycle(PooledBuffer buffer) {
        synchronized (lock) {
            if (released.size() < QUARANTINE + MOST_SPARE_OBJECTS) {
                released.addLast(buffer);
            }
        }
    }

    void forget(Slab slab) {
        synchronized (lock) {
            lentBytes -= slab.array.length;
        }
    }

    private int classOf(int size) {
        return size <= minSize ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros((size - 1) / minSize);
    }
}
