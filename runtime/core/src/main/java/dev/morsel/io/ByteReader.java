package dev.morsel.io;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.bytes.Varint;
import dev.morsel.dsl.CharSet;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import dev.morsel.support.ByteWindow;
import java.io.Closeable;
import java.io.InputStream;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads bytes from memory, a stream, a channel or a file, all alike. An array is read in place; everything else goes
 * through one reused buffer, which holds what lies after the oldest save point and grows up to a {@link #limit}.
 *
 * <p>A slice from a reader is valid until the next call on that reader, unless {@link #alwaysCopy} is set. Input that
 * is truncated or past the limit throws {@link ReadException}, and a failing source {@link
 * java.io.UncheckedIOException}; what was buffered stays readable after either. Not thread-safe.
 */
public final class ByteReader implements ByteWindow, Closeable {
    private final Window window = new Window();
    private final Slice buffered = new Slice();
    private final Slice result = new Slice();
    private final InputStream stream = new WindowStream(this);
    private boolean alwaysCopy;

    /** Creates a reader of nothing, to be {@code reset}. */
    public ByteReader() {
        window.begin();
    }

    /** Returns a reader of {@code source}, which is not copied. */
    public static ByteReader of(byte[] source) {
        return new ByteReader().reset(source);
    }

    /** Returns a reader of the bytes that {@code source} shows now, which are not copied. */
    public static ByteReader of(Slice source) {
        return new ByteReader().reset(source);
    }

    /** Returns a reader of all of {@code source}. */
    public static ByteReader of(Bytes source) {
        return new ByteReader().reset(source);
    }

    /** Returns a reader of {@code source}. */
    public static ByteReader of(InputStream source) {
        return new ByteReader().reset(source);
    }

    /** Returns a reader of {@code source}, from where it stands. It waits for a channel that has nothing yet. */
    public static ByteReader of(ReadableByteChannel source) {
        return new ByteReader().reset(source);
    }

    /** Opens a file. */
    public static ByteReader of(Path source) {
        return new ByteReader().reset(source);
    }

    /**
     * Starts over on a new source, even after {@link #close}, keeping the buffer and the settings. A file that the
     * reader opened is closed; the caller's stream or channel is left open.
     */
    public ByteReader reset(byte[] source) {
        return reset(result.wrap(source, 0, source.length));
    }

    /** Starts over, like {@link #reset(byte[])}. */
    public ByteReader reset(Slice source) {
        window.detach(false);
        window.source.memory.wrap(source, 0, source.length());
        return begin();
    }

    /** Starts over, like {@link #reset(byte[])}. */
    public ByteReader reset(Bytes source) {
        return reset(result.wrap(source, 0, source.capacity()));
    }

    /** Starts over, like {@link #reset(byte[])}. */
    public ByteReader reset(InputStream source) {
        window.detach(false);
        window.source.attach(Objects.requireNonNull(source, "source"));
        return begin();
    }

    /** Starts over, like {@link #reset(byte[])}. */
    public ByteReader reset(ReadableByteChannel source) {
        window.detach(false);
        window.source.attach(Objects.requireNonNull(source, "source"), false);
        return begin();
    }

    /** Starts over, like {@link #reset(byte[])}. */
    public ByteReader reset(Path source) {
        window.detach(false);
        window.source.open(source);
        return begin();
    }

    /** Sets the size at which the buffer starts: 64 KiB by default. */
    public ByteReader bufferSize(int bytes) {
        window.bufferSize(Arguments.positive("bufferSize", bytes));
        return this;
    }

    /** Sets the most bytes to hold at once, counted from the oldest save point or the position: 16 MiB by default. */
    public ByteReader limit(int bytes) {
        window.limit =
                Math.min(Arguments.positive("limit", bytes), Transfers.MAX_ARRAY - Window.HISTORY - 2 - Long.BYTES);
        return this;
    }

    /** Returns the most bytes that the reader holds at once. An array that is read in place is not subject to it. */
    public int limit() {
        return window.limit;
    }

    /** Returns whether the source is an array that is read in place, so that reading on overwrites nothing. */
    public boolean isInPlace() {
        return window.inPlace;
    }

    /** Sets whether each slice that is read or peeked is a new copy, which is yours to keep. */
    public ByteReader alwaysCopy(boolean enabled) {
        alwaysCopy = enabled;
        return this;
    }

    /**
     * Sets, before anything is read, whether every call sees CRLF as LF. Positions then count a CRLF as one byte, and
     * the source cannot seek.
     */
    public ByteReader crlfAsLf(boolean enabled) {
        window.checkOpen();
        if (!window.isUntouched()) {
            throw new IllegalStateException("crlfAsLf must be set before anything is read");
        }
        window.foldsCrlf = enabled;
        return begin();
    }

    /**
     * Reads the current stream, channel or file up to {@code bytes} ahead on a background thread, until {@code close}
     * or {@code reset}. A failure is thrown to the caller after the bytes that preceded it. The source cannot seek.
     */
    public ByteReader readAhead(int bytes) {
        window.checkOpen();
        window.source.readAhead(Arguments.positive("readAhead", bytes));
        return this;
    }

    /** Returns the unread bytes that are at hand, without I/O and never as a copy: for an array, all the rest. */
    @Override
    public Slice buffered() {
        window.checkOpen();
        return buffered.wrap(window.array, window.next, window.end - window.next);
    }

    /** Waits until {@link #buffered} is longer by at least one byte, or returns false at the end. */
    @Override
    public boolean fill() {
        return window.fill();
    }

    /** Returns how many bytes precede the next one, counted from where the source stood at first. */
    @Override
    public long position() {
        return window.position();
    }

    /** Returns how many bytes are left, or -1 where the source cannot tell. */
    public long remaining() {
        return window.remaining();
    }

    /** Consumes exactly {@code count} bytes. A source that cannot seek is left at its end if it has fewer. */
    @Override
    public void skip(long count) {
        if (count > 0 && count <= window.end - window.next) {
            window.next += (int) count;
        } else {
            window.skipFar(count);
        }
    }

    /** Consumes the next byte if it is {@code value}, and returns whether it was. */
    public boolean skipIf(byte value) {
        boolean present = peek() == (value & 0xFF);
        window.next += present ? 1 : 0;
        return present;
    }

    /**
     * Moves to {@code position}, but never behind a save point. Every source can go forwards, and back by 16 bytes or
     * to a save point. Memory and files can go anywhere.
     */
    public void seek(long position) {
        window.checkOpen();
        Arguments.atLeast("position", position, window.floor());
        if (position >= position()) {
            skip(position - position());
        } else if (!window.moveTo(position)) {
            throw new IllegalStateException(
                    "this source cannot seek from offset " + position() + " back to " + position + "; use save()");
        }
    }

    /** Steps back over the last byte. See {@link #seek} for how far that can be repeated. */
    public void unread() {
        seek(position() - 1);
    }

    /** Consumes the next byte and returns it from 0 to 255, or returns -1 at the end. */
    public int read() {
        return window.next < window.end || window.fill() ? window.array[window.next++] & 0xFF : -1;
    }

    /** Reads at least one byte and at most {@code length} into {@code target}; returns how many, or -1 at the end. */
    public int read(byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        window.checkOpen();
        if (length > 0 && !window.request(1)) {
            return -1;
        }
        int count = Math.min(length, window.end - window.next);
        System.arraycopy(window.array, window.next, target, offset, count);
        window.next += count;
        return count;
    }

    /** Consumes exactly {@code length} bytes, or none if they are not there. */
    public Slice readSlice(int length) {
        window.require(length);
        return take(length, 0);
    }

    /** Consumes exactly {@code length} bytes, or none if they are not there, and returns them in a new array. */
    public byte[] readBytes(int length) {
        window.require(length);
        window.next += length;
        return result.wrap(window.array, window.next - length, length).toByteArray();
    }

    /** Consumes exactly {@code length} bytes into {@code target}, or none if they are not there. */
    public void readBytes(byte[] target, int offset, int length) {
        window.require(length);
        read(target, offset, length);
    }

    /** Consumes a variable-length integer in the given {@code order}. */
    public long readVarint(Varint order) {
        int size = 1;
        while (size < Varint.MAX_SIZE && peek(size - 1) >= 0x80) {
            size++;
        }
        window.require(size);
        try {
            long value = order.read(buffered(), 0);
            window.next += size;
            return value;
        } catch (IllegalArgumentException e) {
            throw new ReadException("overlong varint: it is padded, or has more than 64 bits", position());
        }
    }

    /** Consumes up to and including {@code delimiter}, and returns what precedes it. Throws if it never comes. */
    public Slice readUntil(byte[] delimiter) {
        return take(window.distanceTo(delimiter), delimiter.length);
    }

    /** Consumes and returns the bytes before the first one that is in {@code set}, or before the end. */
    public Slice readUntil(CharSet set) {
        return take(window.runLength(set, false), 0);
    }

    /** Consumes and returns the bytes before the first one that is not in {@code set}, or before the end. */
    public Slice readWhile(CharSet set) {
        return take(window.runLength(set, true), 0);
    }

    /** Consumes a line and its LF, CRLF or CR, which the last may lack. Returns the line alone, or null at the end. */
    public @Nullable Slice readLine() {
        int length = window.lineLength();
        if (window.next + length == window.end) {
            return length == 0 ? null : take(length, 0);
        }
        boolean crlf = window.array[window.next + length] == '\r' && peek(length + 1) == '\n';
        return take(length, crlf ? 2 : 1);
    }

    /** Returns the next byte from 0 to 255, or -1 at the end. */
    public int peek() {
        return window.next < window.end || window.fill() ? window.array[window.next] & 0xFF : -1;
    }

    /** Returns the byte {@code distance} after the next one, or -1 past the end. */
    public int peek(int distance) {
        Arguments.notNegative("distance", distance);
        return window.request(distance + 1L) ? window.array[window.next + distance] & 0xFF : -1;
    }

    /** Returns {@code length} bytes from {@code distance} after the next one, or as many of them as there are. */
    public Slice peekSlice(int distance, int length) {
        window.checkOpen();
        Arguments.notNegative("distance", distance);
        Arguments.notNegative("length", length);
        window.request((long) distance + length);
        int from = window.next + Math.min(distance, window.end - window.next);
        return slice(from, Math.min(length, window.end - from));
    }

    /** Returns what precedes {@code delimiter}, and consumes nothing. Throws if it never comes. */
    public Slice peekUntil(byte[] delimiter) {
        int length = window.distanceTo(delimiter);
        return slice(window.next, length);
    }

    /** Sets a save point at the position. Save points nest; end each with {@link #restore} or {@link #drop}. */
    public void save() {
        window.save();
    }

    /** Goes back to the newest save point, and removes it. */
    public void restore() {
        window.next = window.drop();
    }

    /** Removes the newest save point, and stays at the position. */
    public void drop() {
        window.drop();
    }

    /** Returns everything consumed since the newest save point. */
    public Slice sinceSave() {
        int from = window.saved();
        return slice(from, window.next - from);
    }

    /** Returns an independent reader of the same memory, with this one's position and settings but no save points. */
    public ByteReader snapshot() {
        window.checkOpen();
        if (!window.source.isMemory()) {
            throw new IllegalStateException("only a reader of memory has snapshots; use save()");
        }
        ByteReader copy = of(window.source.memory).bufferSize(window.bufferSize).limit(window.limit);
        copy.alwaysCopy(alwaysCopy).crlfAsLf(window.foldsCrlf).skip(position());
        return copy;
    }

    /** Returns a view that consumes this reader's bytes. Closing it does nothing. */
    public InputStream inputStream() {
        window.checkOpen();
        return stream;
    }

    /** Closes the source. */
    @Override
    public void close() {
        window.detach(true);
    }

    private ByteReader begin() {
        window.begin();
        return this;
    }

    /** Returns the next {@code length} bytes, and consumes them and {@code extra} more. */
    private Slice take(int length, int extra) {
        int from = window.next;
        window.next = from + length + extra;
        return slice(from, length);
    }

    private Slice slice(int from, int length) {
        result.wrap(window.array, from, length);
        return alwaysCopy ? result.copy() : result;
    }
}
