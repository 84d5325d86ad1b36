package dev.morsel.bytes;

import static dev.morsel.internal.memory.RegionAccess.checkRange;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.internal.memory.Region;
import dev.morsel.internal.memory.RegionAccess;
import dev.morsel.internal.memory.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A read-only window onto bytes that live elsewhere. It is reusable: {@code wrap} points it somewhere else, and whoever
 * hands one out says how long it stays valid. {@link #copy()} gives one that is yours to keep.
 *
 * <p>Slices are equal by content, so a reused one can look up a map whose keys are copies. Not thread-safe while it is
 * being moved.
 */
@SuppressWarnings("exports") // The superclass adds nothing that users can reach.
public final class Slice extends Region implements Comparable<Slice> {
    private static final VarHandle ARRAY_LONG = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final VarHandle BUFFER_LONG = MethodHandles.byteBufferViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final byte[] NO_BYTES = {};
    private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** Creates an empty slice. */
    public Slice() {
        super(NO_BYTES, NO_BUFFER, 0, 0);
    }

    /** Returns a new slice that shares all of {@code array}. */
    public static Slice of(byte[] array) {
        return new Slice().wrap(array, 0, array.length);
    }

    /** Returns a new slice of {@code text} in UTF-8. */
    public static Slice of(CharSequence text) {
        return of(text.toString().getBytes(UTF_8));
    }

    /** Points this slice at a range of {@code array}, and returns it. */
    public Slice wrap(byte[] array, int offset, int length) {
        checkRange(offset, length, array.length);
        RegionAccess.point(this, array, buffer, offset, length);
        return this;
    }

    /** Points this slice at a range of {@code bytes}, and returns it. */
    public Slice wrap(Bytes bytes, int offset, int length) {
        return within(bytes, offset, length);
    }

    /** Points this slice at a range of {@code other}, which may be itself, and returns it. */
    public Slice wrap(Slice other, int offset, int length) {
        return within(other, offset, length);
    }

    /** Returns the length in bytes. */
    public int length() {
        return length;
    }

    /** Returns whether the length is zero. */
    public boolean isEmpty() {
        return length == 0;
    }

    /** Returns the byte at {@code index}. */
    public byte byteAt(int index) {
        checkRange(index, 1, length);
        return at(index);
    }

    /** Returns the index of the first byte equal to {@code value}, or -1. */
    public int indexOf(byte value) {
        return indexOf(value, 0);
    }

    /** Returns the index of the first byte equal to {@code value} at or after {@code from}, or -1. */
    public int indexOf(byte value, int from) {
        long pattern = (value & 0xFFL) * 0x0101010101010101L;
        int index = Math.max(from, 0);
        for (; index <= length - Long.BYTES; index += Long.BYTES) {
            long difference = wordAt(index) ^ pattern;
            long found = (difference - 0x0101010101010101L) & ~difference & 0x8080808080808080L;
            if (found != 0) {
                return index + (Long.numberOfTrailingZeros(found) >>> 3);
            }
        }
        for (; index < length; index++) {
            if (at(index) == value) {
                return index;
            }
        }
        return -1;
    }

    /** Returns the index at which {@code other} first occurs, or -1. */
    public int indexOf(Slice other) {
        return indexOf(other, 0);
    }

    /** Returns the index at which {@code other} first occurs at or after {@code from}, or -1. */
    public int indexOf(Slice other, int from) {
        if (other.length == 0) {
            return from <= length ? Math.max(from, 0) : -1;
        }
        byte first = other.at(0);
        for (int i = indexOf(first, from); i >= 0 && i <= length - other.length; i = indexOf(first, i + 1)) {
            if (commonPrefix(i, other, other.length) == other.length) {
                return i;
            }
        }
        return -1;
    }

    /** Returns whether this begins with the bytes of {@code prefix}. */
    public boolean startsWith(Slice prefix) {
        return prefix.length <= length && commonPrefix(0, prefix, prefix.length) == prefix.length;
    }

    /** Returns whether this begins with {@code prefix} in UTF-8. */
    public boolean startsWith(CharSequence prefix) {
        return SliceText.matchedLength(this, prefix) >= 0;
    }

    /** Returns whether this is exactly {@code text} in UTF-8. */
    public boolean contentEquals(CharSequence text) {
        return SliceText.matchedLength(this, text) == length;
    }

    /** Appends the bytes as UTF-8 text, with U+FFFD for what is malformed, and returns {@code target}. */
    public <A extends Appendable> A appendTo(A target) {
        try {
            SliceText.decode(this, target);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return target;
    }

    /** Copies the bytes into {@code target} at {@code targetOffset}. */
    public void copyTo(byte[] target, int targetOffset) {
        checkRange(targetOffset, length, target.length);
        if (array != null) {
            Words.copy(array, offset, target, targetOffset, length);
        } else {
            Words.copy(null, buffer, offset, target, NO_BUFFER, targetOffset, length);
        }
    }

    /** Copies the bytes into {@code target} at {@code targetOffset}. */
    public void copyTo(Bytes target, int targetOffset) {
        int at = RegionAccess.locate(target, targetOffset, length);
        Words.copy(array, buffer, offset, RegionAccess.array(target), RegionAccess.buffer(target), at, length);
    }

    /** Copies the bytes to the position of {@code target}, and advances it. */
    public void copyTo(ByteBuffer target) {
        checkRange(target.position(), length, target.limit());
        Words.copy(array, buffer, offset, null, target, target.position(), length);
        target.position(target.position() + length);
    }

    /** Returns the bytes in a new array. */
    public byte[] toByteArray() {
        byte[] copy = new byte[length];
        copyTo(copy, 0);
        return copy;
    }

    /** Returns a new slice over its own copy of the bytes. */
    public Slice copy() {
        return of(toByteArray());
    }

    /** Orders slices by their unsigned bytes, which for UTF-8 is by code point. */
    @Override
    public int compareTo(Slice other) {
        int shorter = Math.min(length, other.length);
        int common = commonPrefix(0, other, shorter);
        return common < shorter ? Byte.compareUnsigned(at(common), other.at(common)) : length - other.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slice slice && length == slice.length && commonPrefix(0, slice, length) == length;
    }

    @Override
    public int hashCode() {
        long hash = length;
        long last = 0;
        if (length >= Long.BYTES) {
            for (int i = 0; i < length - Long.BYTES; i += Long.BYTES) {
                hash = Long.rotateLeft((hash ^ wordAt(i)) * HASH_MULTIPLIER, 29);
            }
            last = wordAt(length - Long.BYTES);
        } else {
            for (int i = 0; i < length; i++) {
                last = last << 8 | (at(i) & 0xFF);
            }
        }
        hash = (hash ^ last) * HASH_MULTIPLIER;
        return (int) (((hash ^ hash >>> 32) * HASH_MULTIPLIER) >>> 32);
    }

    /** Returns the bytes as UTF-8 text, with U+FFFD for what is malformed. */
    @Override
    public String toString() {
        return array != null ? new String(array, offset, length, UTF_8) : new String(toByteArray(), UTF_8);
    }

    byte at(int index) {
        return array != null ? array[offset + index] : buffer.get(offset + index);
    }

    private long wordAt(int index) {
        int at = offset + index;
        return array != null ? (long) ARRAY_LONG.get(array, at) : (long) BUFFER_LONG.get(buffer, at);
    }

    /** Counts how many of the first {@code count} bytes of {@code other} stand at {@code from}. */
    private int commonPrefix(int from, Slice other, int count) {
        if (array != null && other.array != null) {
            int start = offset + from;
            int differs = Arrays.mismatch(array, start, start + count, other.array, other.offset, other.offset + count);
            return differs < 0 ? count : differs;
        }
        int i = 0;
        while (i <= count - Long.BYTES && wordAt(from + i) == other.wordAt(i)) {
            i += Long.BYTES;
        }
        while (i < count && at(from + i) == other.at(i)) {
            i++;
        }
        return i;
    }

    private Slice within(Region region, int index, int length) {
        int at = RegionAccess.locate(region, index, length);
        RegionAccess.point(this, RegionAccess.array(region), RegionAccess.buffer(region), at, length);
        return this;
    }
}
