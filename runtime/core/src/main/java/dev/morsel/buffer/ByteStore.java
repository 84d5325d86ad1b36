package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import dev.morsel.internal.io.Utf8;
import dev.morsel.support.Regions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ReadableByteChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written and read: what the three byte buffers have in common. A write copies its argument, and takes
 * all of it or, if it throws, none. Not thread-safe.
 */
public abstract sealed class ByteStore extends ByteSource permits GrowableBuffer, ChunkBuffer, ByteQueue {
    private static final int MOST_TEXT_KEPT = 1024 * 1024;

    private final Slice argument = new Slice();
    private byte[] encoded = Span.NO_BYTES;
    private @Nullable OutputStream outputStream;
    private @Nullable ByteChannel byteChannel;

    ByteStore() {}

    /** Returns how many bytes it holds. */
    public abstract long size();

    /** Returns whether it holds no bytes. */
    public final boolean isEmpty() {
        return size() == 0;
    }

    /** Removes all bytes. */
    public abstract void clear();

    /** Writes {@code source}. */
    public abstract void write(Slice source);

    /** Writes all of {@code source}. */
    public final void write(byte[] source) {
        write(source, 0, source.length);
    }

    /** Writes a range of {@code source}. */
    public void write(byte[] source, int offset, int length) {
        write(argument.wrap(source, offset, length));
    }

    /** Writes what remains of {@code source}, and advances it. */
    public final void write(ByteBuffer source) {
        if (source.hasArray()) {
            write(source.array(), source.arrayOffset() + source.position(), source.remaining());
        } else {
            write(Regions.point(argument, null, source, source.position(), source.remaining()));
        }
        source.position(source.limit());
    }

    /** Writes the low eight bits of {@code value}. */
    public final void writeByte(int value) {
        byte[] bytes = scratch(1);
        bytes[0] = (byte) value;
        write(bytes, 0, 1);
    }

    /** Writes {@code codePoint} in UTF-8, or U+FFFD for a surrogate. */
    public final void writeCodePoint(int codePoint) {
        Arguments.codePoint(codePoint);
        byte[] bytes = scratch(Utf8.MAX_LENGTH);
        write(bytes, 0, Utf8.encode(codePoint, bytes, 0));
    }

    /** Writes {@code text} in UTF-8, with U+FFFD for a lone surrogate. */
    public void writeText(CharSequence text) {
        byte[] bytes = scratch(Math.toIntExact(Utf8.length(text)));
        write(bytes, 0, Utf8.encode(text, bytes, 0));
    }

    /** Copies up to {@code length} bytes from {@code index}, and consumes none; returns how many, or -1 at the end. */
    public final int readAt(long index, byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        Objects.checkFromToIndex(0, index, Long.MAX_VALUE);
        int count = (int) Math.min(length, Math.max(0, size() - index));
        if (count == 0) {
            return length == 0 ? 0 : -1;
        }
        copy(index, target, offset, count);
        return count;
    }

    /** Writes what {@code source} gives until it ends or this is full, and returns the count. */
    public final long readFrom(InputStream source) {
        return readFrom(source, Long.MAX_VALUE);
    }

    /** Like {@link #readFrom(InputStream)}, for at most {@code limit} bytes. A failure keeps what came before it. */
    public final long readFrom(InputStream source, long limit) {
        return fill(source, null, limit);
    }

    /** Like {@link #readFrom(InputStream)}. It waits for a channel that has nothing yet. */
    public final long readFrom(ReadableByteChannel source) {
        return readFrom(source, Long.MAX_VALUE);
    }

    /** Like {@link #readFrom(ReadableByteChannel)}, for at most {@code limit} bytes. */
    public final long readFrom(ReadableByteChannel source, long limit) {
        return fill(null, source, limit);
    }

    /** Returns a view that writes here. Closing it does nothing. */
    public final OutputStream outputStream() {
        checkOpen();
        if (outputStream == null) {
            outputStream = new Views.Output(this);
        }
        return outputStream;
    }

    /** Returns a view like {@link #inputStream} and {@link #outputStream} in one. */
    @Override
    public final ByteChannel channel() {
        checkOpen();
        if (byteChannel == null) {
            byteChannel = new Views.ReadWriteChannel(this);
        }
        return byteChannel;
    }

    /** Copies one or more bytes that are there. */
    abstract void copy(long index, byte[] target, int offset, int count);

    /** Returns the place where the next bytes go, which is empty only if this is full. */
    abstract Span room();

    /** Accepts {@code count} bytes that were put at the start of {@link #room}; at the source's end that is none. */
    abstract void commit(int count);

    /** Marks this closed, and lets go of the last array that the caller passed. */
    final void markClosed() {
        closed = true;
        Regions.point(argument, Span.NO_BYTES, Regions.buffer(argument), 0, 0);
    }

    private long fill(@Nullable InputStream stream, @Nullable ReadableByteChannel channel, long limit) {
        checkOpen();
        Arguments.notNegative("limit", limit);
        long total = 0;
        for (int count = 1; count > 0 && total < limit; total += count) {
            Span room = room();
            int most = (int) Math.min(Math.min(room.length(), STEP), limit - total);
            count = 0;
            try {
                if (most > 0 && stream != null) {
                    count = Math.max(0, Transfers.read(stream, room.array, room.start, most));
                } else if (most > 0) {
                    ByteBuffer piece = transfer().limit(most);
                    count = Math.max(0, Transfers.read(Objects.requireNonNull(channel, "source"), piece));
                    piece.get(0, room.array, room.start, count);
                }
            } catch (IOException e) {
                throw Transfers.failure("read after " + total + " bytes", e);
            } finally {
                commit(count);
            }
        }
        return total;
    }

    private byte[] scratch(int length) {
        if (length > MOST_TEXT_KEPT) {
            return new byte[length];
        }
        if (length > encoded.length) {
            encoded = new byte[Math.max(length, 2 * encoded.length)];
        }
        return encoded;
    }
}
