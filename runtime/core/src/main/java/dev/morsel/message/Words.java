package dev.morsel.message;

import dev.morsel.support.LittleEndian;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Moves short runs of bytes a word at a time, which costs less than setting up a bulk copy. */
final class Words {
    private Words() {}

    /** Reads 0 to 8 bytes into the low end of a word. */
    static long get(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        if (size == Long.BYTES) {
            return LittleEndian.getI64(array, direct, at);
        }
        if (size >= Integer.BYTES) {
            int rest = size - Integer.BYTES;
            return LittleEndian.getU32(array, direct, at)
                    | LittleEndian.getU32(array, direct, at + rest) << (rest * Byte.SIZE);
        }
        if (size >= Short.BYTES) {
            int rest = size - Short.BYTES;
            return LittleEndian.getU16(array, direct, at)
                    | (long) LittleEndian.getU16(array, direct, at + rest) << (rest * Byte.SIZE);
        }
        return size == 0 ? 0 : LittleEndian.getU8(array, direct, at);
    }

    /** Writes the low 0 to 8 bytes of a word. */
    static void put(byte @Nullable [] array, ByteBuffer direct, int at, int size, long word) {
        if (size == Long.BYTES) {
            LittleEndian.put64(array, direct, at, word);
        } else if (size >= Integer.BYTES) {
            int rest = size - Integer.BYTES;
            LittleEndian.put32(array, direct, at, (int) word);
            LittleEndian.put32(array, direct, at + rest, (int) (word >>> (rest * Byte.SIZE)));
        } else if (size >= Short.BYTES) {
            int rest = size - Short.BYTES;
            LittleEndian.put16(array, direct, at, (int) word);
            LittleEndian.put16(array, direct, at + rest, (int) (word >>> (rest * Byte.SIZE)));
        } else if (size == 1) {
            LittleEndian.put8(array, direct, at, (int) word);
        }
    }

    static void copy(
            byte @Nullable [] sourceArray,
            ByteBuffer sourceDirect,
            int from,
            byte @Nullable [] array,
            ByteBuffer direct,
            int at,
            int size) {
        if (size <= Long.BYTES) {
            put(array, direct, at, size, get(sourceArray, sourceDirect, from, size));
        } else if (size <= 2 * Long.BYTES) {
            int rest = size - Long.BYTES;
            long first = LittleEndian.getI64(sourceArray, sourceDirect, from);
            long last = LittleEndian.getI64(sourceArray, sourceDirect, from + rest);
            LittleEndian.put64(array, direct, at, first);
            LittleEndian.put64(array, direct, at + rest, last);
        } else if (sourceArray != null && array != null) {
            System.arraycopy(sourceArray, from, array, at, size);
        } else if (sourceArray != null) {
            direct.put(at, sourceArray, from, size);
        } else if (array != null) {
            sourceDirect.get(from, array, at, size);
        } else {
            direct.put(at, sourceDirect, from, size);
        }
    }

    static void zero(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        int i = 0;
        for (; i <= size - Long.BYTES; i += Long.BYTES) {
            LittleEndian.put64(array, direct, at + i, 0);
        }
        put(array, direct, at + i, size - i, 0);
    }
}
