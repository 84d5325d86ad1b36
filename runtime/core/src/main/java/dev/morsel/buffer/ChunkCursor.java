package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;

/**
 * Reads what a {@link ChunkBuffer} held when the cursor was made, whatever becomes of the buffer. It shares the chunks
 * and lets go of each as it passes. One cursor is not thread-safe, but each may have a thread of its own; while a
 * buffer is not changed, several threads may also make cursors of it.
 */
public final class ChunkCursor extends ByteSource {
    private final ChunkBuffer unread = new ChunkBuffer();
    private long position;

    ChunkCursor() {}

    /** Starts over on {@code buffer} as it is now, even after {@link #close}, and returns this cursor. */
    public ChunkCursor reset(ChunkBuffer buffer) {
        unread.clear();
        unread.addChunksOf(buffer);
        position = 0;
        closed = false;
        return this;
    }

    /** Ends the cursor after at most {@code count} more bytes, and returns it. */
    public ChunkCursor limit(long count) {
        checkOpen();
        Arguments.notNegative("count", count);
        unread.truncate(count);
        return this;
    }

    /** Returns how many bytes were consumed. */
    public long position() {
        checkOpen();
        return position;
    }

    @Override
    public long remaining() {
        checkOpen();
        return unread.size();
    }

    /** Returns how many unread bytes precede the first one that equals {@code value}, or -1. */
    public long indexOf(byte value) {
        checkOpen();
        return unread.indexOf(value, 0);
    }

    /** Returns how many unread bytes precede {@code wanted}, which may span chunks, or -1. */
    public long indexOf(Slice wanted) {
        checkOpen();
        return unread.indexOf(wanted, 0);
    }

    /** Returns an independent cursor with the same position and limit. */
    public ChunkCursor copy() {
        checkOpen();
        ChunkCursor copy = unread.cursor();
        copy.position = position;
        return copy;
    }

    @Override
    public void close() {
        closed = true;
        unread.clear();
    }

    @Override
    Span front(int wanted) {
        return unread.front(wanted);
    }

    @Override
    void consume(long count) {
        position += count;
        unread.consume(count);
    }

    @Override
    void take(byte[] target, int offset, int count) {
        position += count;
        unread.take(target, offset, count);
    }
}
