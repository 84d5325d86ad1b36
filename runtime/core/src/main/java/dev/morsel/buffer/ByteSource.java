package dev.morsel.buffer;

import dev.morsel.internal.io.Transfers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Bytes that are read in order: what the buffers and their cursors have in common. Not thread-safe. */
public abstract sealed class ByteSource implements AutoCloseable permits ByteStore, ChunkCursor {
    /** The most bytes handed to a stream or channel at once. */
    static final int STEP = 32 * 1024;

    boolean closed;

    private @Nullable InputStream inputStream;
    private @Nullable ReadableByteChannel channel;
    private @Nullable ByteBuffer transfer;

    ByteSource() {}

    /** Returns how many bytes are left to read. */
    public abstract long remaining();

    /** Returns the next byte from 0 to 255, or -1 at the end. */
    public final int peek() {
        if (remaining() == 0) {
            return -1;
        }
        Span front = front(1);
        return front.array[front.start] & 0xFF;
    }

    /** Consumes the next byte and returns it from 0 to 255, or returns -1 at the end. */
    public final int read() {
        int value = peek();
        if (value >= 0) {
            consume(1);
        }
        return value;
    }

    /** Consumes as many bytes as there are, up to {@code length}; returns how many, or -1 at the end. */
    public final int read(byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        int count = (int) Math.min(length, remaining());
        if (count == 0) {
            return length == 0 ? 0 : -1;
        }
        take(target, offset, count);
        return count;
    }

    /** Consumes as many bytes as there are and {@code target} has room for; returns how many, or -1 at the end. */
    public final int read(ByteBuffer target) {
        int count = (int) Math.min(target.remaining(), remaining());
        for (int left = count; left > 0; ) {
            Span front = front(left);
            int step = Math.min(left, front.length());
            target.put(front.array, front.start, step);
            consume(step);
            left -= step;
        }
        return count == 0 && target.hasRemaining() ? -1 : count;
    }

    /** Consumes exactly {@code count} bytes, or none if they are not there. */
    public final void skip(long count) {
        Objects.checkFromIndexSize(0, count, remaining());
        consume(count);
    }

    /** Drains what is left into {@code target}, and returns the count. A piece is consumed once it is written. */
    public final long writeTo(OutputStream target) {
        long count = remaining();
        for (long left = count; left > 0; ) {
            int most = (int) Math.min(left, STEP);
            Span front = front(most);
            int step = Math.min(most, front.length());
            try {
                target.write(front.array, front.start, step);
            } catch (IOException e) {
                throw Transfers.failure("write the last " + left + " of " + count + " bytes", e);
            }
            consume(step);
            left -= step;
        }
        return count;
    }

    /** Like {@link #writeTo(OutputStream)}. It waits for a channel that takes nothing yet. */
    public final long writeTo(WritableByteChannel target) {
        long count = remaining();
        ByteBuffer piece = transfer().limit(0);
        for (long left = count; left > 0; ) {
            if (!piece.hasRemaining()) {
                int most = (int) Math.min(left, STEP);
                Span front = front(most);
                piece.clear()
                        .put(front.array, front.start, Math.min(most, front.length()))
                        .flip();
            }
            try {
                int step = Transfers.write(target, piece);
                consume(step);
                left -= step;
            } catch (IOException e) {
                throw Transfers.failure("write the last " + left + " of " + count + " bytes", e);
            }
        }
        return count;
    }

    /** Returns a view that consumes these bytes, and is at its end while there are none. Closing it does nothing. */
    public final InputStream inputStream() {
        checkOpen();
        if (inputStream == null) {
            inputStream = new Views.Input(this);
        }
        return inputStream;
    }

    /** Returns a view like {@link #inputStream}. */
    public ReadableByteChannel channel() {
        checkOpen();
        if (channel == null) {
            channel = new Views.ReadChannel(this);
        }
        return channel;
    }

    /** Gives up the content and whatever holds it. Any later use throws {@link IllegalStateException}. */
    @Override
    public abstract void close();

    /** Returns one or more of the next bytes, given that {@code wanted} of them are there. */
    abstract Span front(int wanted);

    /** Consumes bytes that are there. */
    abstract void consume(long count);

    /** Consumes one or more bytes that are there into {@code target}, or none if that fails. */
    abstract void take(byte[] target, int offset, int count);

    final void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the " + getClass().getSimpleName() + " " + whyClosed());
        }
    }

    String whyClosed() {
        return "is closed";
    }

    /** Returns the buffer that channels are given, since wrapping each array for them would allocate. */
    final ByteBuffer transfer() {
        if (transfer == null) {
            transfer = ByteBuffer.allocate(STEP);
        }
        return transfer.clear();
    }
}
