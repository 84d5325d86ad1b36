package dev.morsel.io;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Utf8Window;
import dev.morsel.support.ByteWindow;
import dev.morsel.support.Regions;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parsers' UTF-8 window, opened up for loops that keep their place in an array and settle up now and then. */
final class TextInput implements ByteWindow {
    byte[] array = Source.NO_BYTES;
    /** The index of the next byte to read. */
    int next;
    /** The index after the last byte at hand. */
    int end;

    private final Utf8Window window = new Utf8Window();
    private final Slice unread = new Slice();

    private @Nullable ByteReader source;
    /** The index up to which the window has been told what was read. */
    private int settled;

    private boolean closed;

    /** Starts on {@code source}, where it stands. */
    void reset(ByteReader source) {
        this.source = Objects.requireNonNull(source, "source");
        window.reset(source, null);
        closed = false;
        forgetArray();
    }

    /** Starts on no bytes. */
    void reset() {
        source = null;
        window.resetForFeeding(null);
        closed = false;
        forgetArray();
    }

    /** Returns the byte {@code distance} after the next one, or -1 past the end. It may move the array's content. */
    int peek(int distance) {
        while (distance >= end - next) {
            if (!fill()) {
                return -1;
            }
        }
        return array[next + distance] & 0xFF;
    }

    /** Returns how many bytes of the source the next {@code length} bytes took. */
    int sourceLength(int length) {
        return (int) window.sourceLength(next - settled, next - settled + length);
    }

    Charset charset() {
        return window.charset();
    }

    /** Consumes from the source what was read. */
    void settle() {
        checkOpen();
        window.skip(next - settled);
        settled = next;
    }

    @Override
    public Slice buffered() {
        checkOpen();
        return unread.wrap(array, next, end - next);
    }

    @Override
    public boolean fill() {
        settle();
        try {
            return window.fill();
        } finally {
            // Even a fill that fails may have moved the bytes.
            Slice buffered = window.buffered();
            array = Objects.requireNonNull(Regions.array(buffered));
            next = Regions.offset(buffered);
            settled = next;
            end = next + buffered.length();
        }
    }

    @Override
    public void skip(long count) {
        next += (int) count;
    }

    @Override
    public long position() {
        settle();
        return window.position();
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
    }

    /** Closes the source. Nothing is at hand afterwards, so every read comes to a check. */
    void close() {
        closed = true;
        forgetArray();
        if (source != null) {
            source.close();
        }
    }

    private void forgetArray() {
        array = Source.NO_BYTES;
        next = 0;
        end = 0;
        settled = 0;
    }
}
