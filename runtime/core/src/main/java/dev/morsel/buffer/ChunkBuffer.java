package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A rope of chunks that are lent by a pool or adopted from the caller, so that it grows, shrinks and joins without
 * moving its content. Writes append; reads consume from the front and release chunks. Indexes count from the front.
 *
 * <p>A slice from it is valid until the next call on it. Not thread-safe, but its {@linkplain #share shallow copies}
 * and {@linkplain #cursor cursors} may each go to another thread.
 */
public final class ChunkBuffer extends ByteStore {
    private static final BufferPool SHARED_POOL = new BufferPool(1024, 1024 * 1024, 4 * 1024 * 1024);

    private final BufferPool pool;
    private final int chunkSize;
    private final Chunks chunks = new Chunks();
    private final Span span = new Span();
    private final Slice part = new Slice();
    private final Slice result = new Slice();

    /** Creates an empty buffer with chunks of 16 KiB, from a pool that all such buffers share and that keeps 4 MiB. */
    public ChunkBuffer() {
        this(SHARED_POOL, 16 * 1024);
    }

    /** Creates an empty buffer that takes chunks of at least {@code chunkSize} bytes from {@code pool}. */
    public ChunkBuffer(BufferPool pool, int chunkSize) {
        this.pool = Objects.requireNonNull(pool, "pool");
        this.chunkSize = Arguments.positive("chunkSize", chunkSize);
    }

    @Override
    public long size() {
        checkOpen();
        return chunks.size();
    }

    @Override
    public long remaining() {
        return size();
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        Chunk last = chunks.last;
        if (length > 0 && length <= last.spaceAfter()) {
            System.arraycopy(source, offset, last.array, last.end, length);
            last.end += length;
        } else {
            super.write(source, offset, length);
        }
    }

    @Override
    public void write(Slice source) {
        checkOpen();
        for (int done = 0; done < source.length(); ) {
            Chunk last = lastWithSpace();
            int step = Math.min(source.length() - done, last.array.length - last.end);
            part.wrap(source, done, step).copyTo(last.array, last.end);
            last.end += step;
            done += step;
        }
    }

    /** Copies {@code source} to the front. */
    public void prepend(Slice source) {
        checkOpen();
        for (int left = source.length(); left > 0; ) {
            if (chunks.first.spaceBefore() == 0) {
                Slab slab = pool.take(chunkSize);
                chunks.insert(0, slab, slab.array.length, slab.array.length);
            }
            Chunk first = chunks.first;
            int step = Math.min(left, first.start);
            left -= step;
            first.start -= step;
            part.wrap(source, left, step).copyTo(first.array, first.start);
        }
    }

    /**
     * Appends a range of {@code array} without copying it. The buffer never writes to it, and neither may the caller
     * until {@code onRelease} runs. That happens once, on the thread of the last buffer or cursor to let go of the
     * range; it must not throw, or use that buffer.
     */
    public void adoptLast(byte[] array, int offset, int length, @Nullable Runnable onRelease) {
        adopt(chunks.count(), array, offset, length, onRelease);
    }

    /** Like {@link #adoptLast}, at the front. */
    public void adoptFirst(byte[] array, int offset, int length, @Nullable Runnable onRelease) {
        adopt(0, array, offset, length, onRelease);
    }

    /** Moves the content of {@code other} to the end, and leaves that empty. Only what fills a gap is copied. */
    public void merge(ChunkBuffer other) {
        checkOpen();
        if (other == this) {
            throw new IllegalArgumentException("a buffer cannot be merged into itself");
        }
        long length = other.size();
        if (length > 0 && length <= chunks.last.spaceAfter()) {
            // Otherwise many small merges would each pin a whole chunk.
            other.copy(0, chunks.last.array, chunks.last.end, (int) length);
            chunks.last.end += (int) length;
        } else {
            addChunksOf(other);
        }
        other.clear();
    }

    /** Appends {@code count} zeros. */
    public void grow(long count) {
        checkOpen();
        Arguments.notNegative("count", count);
        for (long left = count; left > 0; ) {
            Chunk last = lastWithSpace();
            int step = (int) Math.min(left, last.array.length - last.end);
            Arrays.fill(last.array, last.end, last.end + step, (byte) 0);
            last.end += step;
            left -= step;
        }
    }

    /** Keeps the first {@code size} bytes, if there are more. */
    public void truncate(long size) {
        Arguments.notNegative("size", size);
        for (long excess = size() - size; excess > 0; excess = chunks.size() - size) {
            if (excess < chunks.last.length()) {
                chunks.last.end -= (int) excess;
            } else {
                chunks.removeLast();
            }
        }
    }

    /** Removes {@code length} bytes at {@code index}. */
    public void remove(long index, long length) {
        Objects.checkFromIndexSize(index, length, size());
        chunks.remove(index, length);
    }

    @Override
    public void clear() {
        truncate(0);
    }

    /** Returns the index of the first byte equal to {@code value} at or after {@code from}, or -1. */
    public long indexOf(byte value, long from) {
        long start = Math.max(from, 0);
        for (int i = start < size() ? chunks.find(start) : chunks.count(); i < chunks.count(); i++) {
            Chunk chunk = chunks.get(i);
            int found = part.wrap(chunk.array, 0, chunk.end).indexOf(value, chunks.indexIn(chunk, start));
            if (found >= 0) {
                return chunks.offsetOf(chunk, found);
            }
        }
        return -1;
    }

    /** Returns the index at which {@code wanted} first occurs at or after {@code from}, or -1. */
    public long indexOf(Slice wanted, long from) {
        long latest = size() - wanted.length();
        if (wanted.isEmpty()) {
            return from <= latest ? Math.max(from, 0) : -1;
        }
        byte first = wanted.byteAt(0);
        for (long at = indexOf(first, from); at >= 0 && at <= latest; at = indexOf(first, at + 1)) {
            if (matches(at, wanted)) {
                return at;
            }
        }
        return -1;
    }

    /** Returns a range as one slice. If it spans chunks, they are first replaced by one that holds all of it. */
    public Slice slice(long index, int length) {
        Objects.checkFromIndexSize(index, length, size());
        if (length == 0) {
            return result.wrap(Span.NO_BYTES, 0, 0);
        }
        Chunk chunk = chunks.get(chunks.find(index));
        int start = chunks.indexIn(chunk, index);
        if (length <= chunk.end - start) {
            return result.wrap(chunk.array, start, length);
        }
        Slab joined = pool.take(length);
        copy(index, joined.array, 0, length);
        chunks.remove(index, length);
        chunks.insert(chunks.split(index), joined, 0, length);
        return result.wrap(joined.array, 0, length);
    }

    /** Makes the whole content one chunk, and returns it. */
    public Slice flatten() {
        if (size() > Transfers.MAX_ARRAY) {
            throw new IllegalStateException("one array cannot hold " + size() + " bytes");
        }
        return slice(0, (int) size());
    }

    /** Shows a range to {@code visitor} a piece at a time, and consumes nothing. The visitor must not change this. */
    public void visit(long index, long length, Consumer<Slice> visitor) {
        Objects.checkFromIndexSize(index, length, size());
        for (long done = 0; done < length; ) {
            Span piece = piece(index + done, length - done);
            done += piece.length();
            visitor.accept(result.wrap(piece.array, piece.start, piece.length()));
        }
    }

    /** Writes a range to {@code target}, and consumes nothing. */
    public void copyTo(long index, long length, OutputStream target) {
        Objects.checkFromIndexSize(index, length, size());
        for (long done = 0; done < length; ) {
            Span piece = piece(index + done, length - done);
            int step = piece.length();
            try {
                target.write(piece.array, piece.start, step);
            } catch (IOException e) {
                throw Transfers.failure("write the last " + (length - done) + " of " + length + " bytes", e);
            }
            done += step;
        }
    }

    /** Returns a shallow copy: the two share their chunks, yet no change to one shows in the other. */
    public ChunkBuffer share() {
        ChunkBuffer copy = new ChunkBuffer(pool, chunkSize);
        copy.addChunksOf(this);
        return copy;
    }

    /** Returns a deep copy, which holds no chunk of this buffer. */
    public ChunkBuffer copy() {
        ChunkBuffer copy = new ChunkBuffer(pool, chunkSize);
        visit(0, size(), copy::write);
        return copy;
    }

    /** Returns a cursor over the content as it is now. Close it, so that it lets go of the chunks. */
    public ChunkCursor cursor() {
        return new ChunkCursor().reset(this);
    }

    @Override
    public void close() {
        if (!closed) {
            clear();
            markClosed();
        }
    }

    /** Appends the chunks of {@code other}, which is only read, so that several threads may do this at once. */
    void addChunksOf(ChunkBuffer other) {
        other.checkOpen();
        for (int i = 0; i < other.chunks.count(); i++) {
            Chunk chunk = other.chunks.get(i);
            chunks.insert(chunks.count(), chunk.slab.retain(), chunk.start, chunk.end);
        }
    }

    @Override
    Span front(int wanted) {
        return chunks.first;
    }

    @Override
    void consume(long count) {
        for (long left = count; left > 0; ) {
            Chunk first = chunks.first;
            if (left < first.length()) {
                first.start += (int) left;
                return;
            }
            left -= first.length();
            chunks.removeFirst();
        }
    }

    @Override
    void take(byte[] target, int offset, int count) {
        Chunk first = chunks.first;
        if (count < first.length()) {
            System.arraycopy(first.array, first.start, target, offset, count);
            first.start += count;
        } else {
            copy(0, target, offset, count);
            consume(count);
        }
    }

    @Override
    void copy(long index, byte[] target, int offset, int count) {
        for (int i = index == 0 ? 0 : chunks.find(index), done = 0; done < count; i++) {
            Chunk chunk = chunks.get(i);
            int start = chunks.indexIn(chunk, index);
            int step = Math.min(count - done, chunk.end - start);
            System.arraycopy(chunk.array, start, target, offset + done, step);
            done += step;
        }
    }

    @Override
    Span room() {
        Chunk last = lastWithSpace();
        return span.point(last.array, last.end, last.array.length);
    }

    @Override
    void commit(int count) {
        chunks.last.end += count;
        if (chunks.last.length() == 0) {
            chunks.removeLast();
        }
    }

    private Chunk lastWithSpace() {
        return chunks.last.spaceAfter() > 0 ? chunks.last : chunks.insert(chunks.count(), pool.take(chunkSize), 0, 0);
    }

    private void adopt(int index, byte[] array, int offset, int length, @Nullable Runnable onRelease) {
        checkOpen();
        Objects.checkFromIndexSize(offset, length, array.length);
        Slab slab = pool.adopt(array, onRelease);
        if (length == 0) {
            slab.release();
        } else {
            chunks.insert(index, slab, offset, offset + length);
        }
    }

    /** Returns the start of a range, as far as it lies in one chunk. */
    private Span piece(long index, long length) {
        Chunk chunk = chunks.get(chunks.find(index));
        int start = chunks.indexIn(chunk, index);
        return span.point(chunk.array, start, (int) Math.min(chunk.end, start + length));
    }

    private boolean matches(long index, Slice wanted) {
        for (int done = 0; done < wanted.length(); ) {
            Span piece = piece(index + done, wanted.length() - done);
            for (int i = piece.start; i < piece.end; i++) {
                if (piece.array[i] != wanted.byteAt(done++)) {
                    return false;
                }
            }
        }
        return true;
    }
}
