package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import dev.morsel.internal.io.Utf8;
import java.util.Arrays;
import java.util.Objects;

/**
 * One array that grows, used like a file: reads and writes happen at a position and advance it, and a write past the
 * end fills the gap with zeros. It holds just under 2 GiB at most.
 *
 * <p>A slice or block from it is valid until the next one is asked for, or the buffer is changed. Not thread-safe.
 */
public sealed class GrowableBuffer extends ByteStore permits PooledBuffer {
    private static final int FIRST_CAPACITY = 64;

    private final Span span = new Span();
    private final Slice slice = new Slice();
    private final Block block = new Block();

    private Slab slab = Slab.EMPTY;
    private int size;
    private int position;
    private boolean appends;

    /** Creates an empty buffer, which takes memory when it is first written. */
    public GrowableBuffer() {}

    /** Sets whether writes go to the end, and leave the position to reads. Returns this buffer. */
    public GrowableBuffer appendMode(boolean enabled) {
        checkOpen();
        appends = enabled;
        return this;
    }

    /** Makes the capacity at least {@code capacity}, and returns this buffer. */
    public GrowableBuffer reserve(int capacity) {
        checkOpen();
        Arguments.notNegative("capacity", capacity);
        if (capacity > slab.array.length) {
            grow(capacity, capacity);
        }
        return this;
    }

    /** Returns how many bytes it can hold before it grows. */
    public final long capacity() {
        checkOpen();
        return slab.array.length;
    }

    @Override
    public final long size() {
        checkOpen();
        return size;
    }

    @Override
    public final long remaining() {
        checkOpen();
        return Math.max(0, size - position);
    }

    /** Returns where the next read or write happens. */
    public final long position() {
        checkOpen();
        return position;
    }

    /** Moves to {@code position}, which may be past the end. */
    public final void seek(long position) {
        checkOpen();
        this.position = (int) Objects.checkIndex(position, Transfers.MAX_ARRAY + 1L);
    }

    /** Keeps the first {@code size} bytes, if there are more. A position beyond them moves back to the end. */
    public final void truncate(long size) {
        checkOpen();
        Arguments.notNegative("size", size);
        this.size = (int) Math.min(this.size, size);
        position = (int) Math.min(position, size);
    }

    /** Removes all bytes and moves to the start. The memory is kept. */
    @Override
    public final void clear() {
        truncate(0);
    }

    @Override
    public final void write(Slice source) {
        int length = source.length();
        writeAt(writePosition(), source);
        advance(length);
    }

    @Override
    public final void writeText(CharSequence text) {
        long length = Utf8.length(text);
        int at = writePosition();
        cover(at, length);
        Utf8.encode(text, slab.array, at);
        advance((int) length);
    }

    /** Writes {@code source} at {@code index}, in either mode, and leaves the position. */
    public final void writeAt(long index, Slice source) {
        checkOpen();
        Objects.checkIndex(index, Transfers.MAX_ARRAY + 1L);
        if (source.isEmpty()) {
            return;
        }
        // The source may be this buffer's own slice, so the old memory must not be lent out before it is copied.
        Slab old = index + source.length() > slab.array.length ? slab.retain() : Slab.EMPTY;
        try {
            cover((int) index, source.length());
            source.copyTo(slab.array, (int) index);
        } finally {
            old.release();
        }
    }

    /** Writes {@code length} zeros, and returns them to be filled in place. */
    public final Block claim(int length) {
        Arguments.notNegative("length", length);
        int at = writePosition();
        cover(at, length);
        advance(length);
        int start = Math.min(at, size);
        Arrays.fill(slab.array, start, start + length, (byte) 0);
        return block.point(slab.bytes(), start, length, 0);
    }

    /** Returns the whole content, wherever the position is. */
    public final Slice slice() {
        checkOpen();
        return slice.wrap(slab.array, 0, size);
    }

    /** Takes over {@code array}, whose first {@code size} bytes replace the content, and moves to the start. */
    public final GrowableBuffer adopt(byte[] array, int size) {
        checkOpen();
        Objects.checkFromIndexSize(0, size, array.length);
        replace(Slab.of(array), size).release();
        return this;
    }

    /** Hands over the array, whose first {@link #size} bytes were the content, and leaves this buffer empty. */
    public final byte[] detach() {
        checkOpen();
        return replace(Slab.EMPTY, 0).detach();
    }

    @Override
    public void close() {
        markClosed();
        replace(Slab.EMPTY, 0).release();
    }

    /** Returns zeroed memory of at least {@code capacity} bytes. */
    Slab allocate(int capacity) {
        return Slab.of(new byte[capacity]);
    }

    @Override
    final Span front(int wanted) {
        return span.point(slab.array, position, size);
    }

    @Override
    final void consume(long count) {
        position += (int) count;
    }

    @Override
    final void take(byte[] target, int offset, int count) {
        copy(position, target, offset, count);
        position += count;
    }

    @Override
    final void copy(long index, byte[] target, int offset, int count) {
        System.arraycopy(slab.array, (int) index, target, offset, count);
    }

    @Override
    final Span room() {
        int at = writePosition();
        ensure(at + 1L);
        return span.point(slab.array, at, slab.array.length);
    }

    @Override
    final void commit(int count) {
        cover(writePosition(), count);
        advance(count);
    }

    private int writePosition() {
        checkOpen();
        return appends ? size : position;
    }

    private void advance(int count) {
        position += appends ? 0 : count;
    }

    /** Makes a range that is about to be written part of the content. */
    private void cover(int at, long length) {
        if (length > 0 && at + length > size) {
            ensure(at + length);
            if (at > size) {
                Arrays.fill(slab.array, size, at, (byte) 0);
            }
            size = (int) (at + length);
        }
    }

    private void ensure(long needed) {
        if (needed > slab.array.length) {
            grow(needed, Math.max(2L * slab.array.length, FIRST_CAPACITY));
        }
    }

    private void grow(long needed, long preferred) {
        if (needed > Transfers.MAX_ARRAY) {
            throw new IllegalStateException(
                    "one array cannot hold " + needed + " bytes; use a ChunkBuffer or a ByteQueue");
        }
        Slab larger = allocate((int) Math.min(Math.max(needed, preferred), Transfers.MAX_ARRAY));
        System.arraycopy(slab.array, 0, larger.array, 0, size);
        slab.release();
        slab = larger;
    }

    private Slab replace(Slab other, int size) {
        Slab old = slab;
        slab = other;
        this.size = size;
        position = 0;
        span.point(Span.NO_BYTES, 0, 0);
        slice.wrap(Span.NO_BYTES, 0, 0);
        block.forget();
        return old;
    }
}
