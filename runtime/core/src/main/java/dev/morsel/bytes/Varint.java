package dev.morsel.bytes;

import dev.morsel.internal.memory.RegionAccess;

/**
 * Unsigned 64-bit integers at seven bits a byte, where the top bit of a byte says that another follows.
 *
 * <p>Only the shortest form of a value is read, so {@link #size} of the result is the number of bytes that it took.
 * Truncated or overlong input throws {@link IllegalArgumentException}. Thread-safe.
 */
public enum Varint {
    /** The low group first, as in Protocol Buffers and LEB128: 300 is {@code AC 02}. */
    LOW_FIRST,
    /** The high group first, as in MIDI and ASN.1: 300 is {@code 82 2C}. */
    HIGH_FIRST;

    /** The most bytes that a value takes. */
    public static final int MAX_SIZE = 10;

    /** Returns how many bytes {@code value} takes, in either order. */
    public static int size(long value) {
        return (Long.SIZE + 6 - Long.numberOfLeadingZeros(value | 1)) / 7;
    }

    /** Writes {@code value} at {@code index} and returns its size. If it does not fit, nothing is written. */
    public int write(Bytes target, int index, long value) {
        int size = size(value);
        RegionAccess.locate(target, index, size);
        for (int i = 0; i < size; i++) {
            long group = (value >>> (7 * (this == LOW_FIRST ? i : size - 1 - i))) & 0x7F;
            target.putByte(index + i, (byte) (i < size - 1 ? group | 0x80 : group));
        }
        return size;
    }

    /** Returns the value that starts at {@code index}. */
    public long read(Bytes source, int index) {
        RegionAccess.locate(source, index, 0);
        long value = 0;
        for (int count = 0; count < source.capacity() - index; count++) {
            byte next = source.getByte(index + count);
            value = add(value, next, count, index);
            if (next >= 0) {
                return value;
            }
        }
        throw error("truncated", index, "the input ends before its last byte");
    }

    /** Returns the value that starts at {@code index}. */
    public long read(Slice source, int index) {
        RegionAccess.checkRange(index, 0, source.length());
        long value = 0;
        for (int count = 0; count < source.length() - index; count++) {
            byte next = source.at(index + count);
            value = add(value, next, count, index);
            if (next >= 0) {
                return value;
            }
        }
        throw error("truncated", index, "the input ends before its last byte");
    }

    private long add(long value, byte next, int count, int index) {
        boolean lowFirst = this == LOW_FIRST;
        if (count == MAX_SIZE - 1 && (next < 0 || (lowFirst ? next > 1 : value >>> (Long.SIZE - 7) != 0))) {
            throw error("overlong", index, "it has more than 64 bits");
        }
        if (lowFirst ? count > 0 && next == 0 : count == 0 && next == (byte) 0x80) {
            throw error("overlong", index, "it is padded with zeros");
        }
        long group = next & 0x7F;
        return lowFirst ? value | (group << (7 * count)) : (value << 7) | group;
    }

    private static IllegalArgumentException error(String kind, int index, String reason) {
        return new IllegalArgumentException(kind + " varint at index " + index + ": " + reason);
    }
}
