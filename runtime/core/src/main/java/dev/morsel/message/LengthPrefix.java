package dev.morsel.message;

import dev.morsel.internal.memory.Words;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * For generated code: the length that stands before variable data. It is a record because HotSpot takes the fields of a
 * constant record for constants.
 *
 * @param size its own size: 1, 2 or 4 bytes
 * @param isBigEndian whether its high byte comes first
 */
public record LengthPrefix(int size, boolean isBigEndian) {
    /** One byte. */
    public static final LengthPrefix U8 = new LengthPrefix(Byte.BYTES, false);

    /** Two bytes, low one first. */
    public static final LengthPrefix U16 = new LengthPrefix(Short.BYTES, false);

    /** Four bytes, low one first. */
    public static final LengthPrefix U32 = new LengthPrefix(Integer.BYTES, false);

    /** Two bytes, high one first. */
    public static final LengthPrefix U16_BIG_ENDIAN = new LengthPrefix(Short.BYTES, true);

    /** Four bytes, high one first. */
    public static final LengthPrefix U32_BIG_ENDIAN = new LengthPrefix(Integer.BYTES, true);

    int max() {
        return size == Integer.BYTES ? Integer.MAX_VALUE : (1 << (size * Byte.SIZE)) - 1;
    }

    /** Returns the bits of an unsigned length. */
    int get(byte @Nullable [] array, ByteBuffer direct, int at) {
        return ordered(
                size == Integer.BYTES ? Words.getInt(array, direct, at) : (int) Words.get(array, direct, at, size));
    }

    void put(byte @Nullable [] array, ByteBuffer direct, int at, int length) {
        if (size == Integer.BYTES) {
            Words.putInt(array, direct, at, ordered(length));
        } else {
            Words.put(array, direct, at, size, ordered(length));
        }
    }

    private int ordered(int bits) {
        return isBigEndian ? Integer.reverseBytes(bits) >>> (Integer.SIZE - size * Byte.SIZE) : bits;
    }
}
