package dev.morsel.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Moves short runs of bytes a word at a time, which costs less than setting up a bulk copy. */
public final class Words {
    private static final VarHandle ARRAY_INT = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle ARRAY_LONG = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private Words() {}

    /** Reads 0 to 8 bytes into the low end of a word. */
    public static long get(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        if (size == Long.BYTES) {
            return getLong(array, direct, at);
        }
        if (size >= Integer.BYTES) {
            int rest = size - Integer.BYTES;
            return Integer.toUnsignedLong(getInt(array, direct, at))
                    | Integer.toUnsignedLong(getInt(array, direct, at + rest)) << (rest * Byte.SIZE);
        }
        return size == 0
                ? 0
                : getByte(array, direct, at, 0)
                        | getByte(array, direct, at, size / 2)
                        | getByte(array, direct, at, size - 1);
    }

    /** Writes the low 0 to 8 bytes of a word. */
    public static void put(byte @Nullable [] array, ByteBuffer direct, int at, int size, long word) {
        if (size == Long.BYTES) {
            putLong(array, direct, at, word);
        } else if (size >= Integer.BYTES) {
            int rest = size - Integer.BYTES;
            putInt(array, direct, at, (int) word);
            putInt(array, direct, at + rest, (int) (word >>> (rest * Byte.SIZE)));
        } else if (size > 0) {
            putByte(array, direct, at, 0, word);
            putByte(array, direct, at, size / 2, word);
            putByte(array, direct, at, size - 1, word);
        }
    }

    /** Returns the {@code size} bytes that a character takes in UTF-8, with the first one lowest. */
    public static int utf8(int codePoint, int size) {
        int bytes = 0;
        int rest = codePoint;
        for (int i = 1; i < size; i++, rest >>>= 6) {
            bytes = (bytes | 0x80 | (rest & 0x3F)) << Byte.SIZE;
        }
        return size == 1 ? codePoint : bytes | ((0xF00 >> size) & 0xFF) | rest;
    }

    /** Copies between ranges that the caller has checked, and that may overlap. */
    public static void copy(
            byte @Nullable [] sourceArray,
            ByteBuffer sourceDirect,
            int from,
            byte @Nullable [] array,
            ByteBuffer direct,
            int at,
            int size) {
        if (size == Long.BYTES) {
            putLong(array, direct, at, getLong(sourceArray, sourceDirect, from));
        } else {
            copyAny(size, sourceArray, sourceDirect, from, array, direct, at);
        }
    }

    /** Does the same in a method that is too long for HotSpot to inline, which spares its callers' budget. */
    public static void copyAny(
            int size,
            byte @Nullable [] sourceArray,
            ByteBuffer sourceDirect,
            int from,
            byte @Nullable [] array,
            ByteBuffer direct,
            int at) {
        if (size < Integer.BYTES) {
            put(array, direct, at, size, get(sourceArray, sourceDirect, from, size));
        } else if (size < Long.BYTES) {
            int rest = size - Integer.BYTES;
            int first = getInt(sourceArray, sourceDirect, from);
            int last = getInt(sourceArray, sourceDirect, from + rest);
            putInt(array, direct, at, first);
            putInt(array, direct, at + rest, last);
        } else if (size <= 2 * Long.BYTES) {
            int rest = size - Long.BYTES;
            long first = getLong(sourceArray, sourceDirect, from);
            long last = getLong(sourceArray, sourceDirect, from + rest);
            putLong(array, direct, at, first);
            putLong(array, direct, at + rest, last);
        } else if (sourceArray != null && array != null) {
            System.arraycopy(sourceArray, from, array, at, size);
        } else if (size <= 4 * Long.BYTES) {
            int rest = size - 2 * Long.BYTES;
            long first = getLong(sourceArray, sourceDirect, from);
            long second = getLong(sourceArray, sourceDirect, from + Long.BYTES);
            long third = getLong(sourceArray, sourceDirect, from + rest);
            long last = getLong(sourceArray, sourceDirect, from + rest + Long.BYTES);
            putLong(array, direct, at, first);
            putLong(array, direct, at + Long.BYTES, second);
            putLong(array, direct, at + rest, third);
            putLong(array, direct, at + rest + Long.BYTES, last);
        } else if (sourceArray != null) {
            direct.put(at, sourceArray, from, size);
        } else if (array != null) {
            sourceDirect.get(from, array, at, size);
        } else {
            direct.put(at, sourceDirect, from, size);
        }
    }

    /** Copies between arrays. For up to 16 bytes it makes no call, and is short enough for HotSpot to inline. */
    public static void copy(byte[] source, int from, byte[] target, int at, int size) {
        if (size >= Long.BYTES) {
            if (size <= 2 * Long.BYTES) {
                long first = (long) ARRAY_LONG.get(source, from);
                long last = (long) ARRAY_LONG.get(source, from + size - Long.BYTES);
                ARRAY_LONG.set(target, at, first);
                ARRAY_LONG.set(target, at + size - Long.BYTES, last);
            } else {
                System.arraycopy(source, from, target, at, size);
            }
        } else if (size >= Integer.BYTES) {
            int first = (int) ARRAY_INT.get(source, from);
            int last = (int) ARRAY_INT.get(source, from + size - Integer.BYTES);
            ARRAY_INT.set(target, at, first);
            ARRAY_INT.set(target, at + size - Integer.BYTES, last);
        } else if (size > 0) {
            byte first = source[from];
            byte middle = source[from + (size >> 1)];
            byte last = source[from + size - 1];
            target[at] = first;
            target[at + (size >> 1)] = middle;
            target[at + size - 1] = last;
        }
    }

    /** Sets {@code size} bytes to zero. */
    public static void zero(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        int i = 0;
        for (; i <= size - Long.BYTES; i += Long.BYTES) {
            putLong(array, direct, at + i, 0);
        }
        put(array, direct, at + i, size - i, 0);
    }

    private static long getByte(byte @Nullable [] array, ByteBuffer direct, int at, int index) {
        return (long) Byte.toUnsignedInt(array != null ? array[at + index] : direct.get(at + index))
                << (index * Byte.SIZE);
    }

    private static void putByte(byte @Nullable [] array, ByteBuffer direct, int at, int index, long word) {
        byte value = (byte) (word >>> (index * Byte.SIZE));
        if (array != null) {
            array[at + index] = value;
        } else {
            direct.put(at + index, value);
        }
    }

    /** Reads 4 bytes. */
    public static int getInt(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? (int) ARRAY_INT.get(array, at) : inOrderOf(direct, direct.getInt(at));
    }

    /** Writes 4 bytes. */
    public static void putInt(byte @Nullable [] array, ByteBuffer direct, int at, int value) {
        if (array != null) {
            ARRAY_INT.set(array, at, value);
        } else {
            direct.putInt(at, inOrderOf(direct, value));
        }
    }

    /** Reads 8 bytes. */
    public static long getLong(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? (long) ARRAY_LONG.get(array, at) : inOrderOf(direct, direct.getLong(at));
    }

    /** Writes 8 bytes. */
    public static void putLong(byte @Nullable [] array, ByteBuffer direct, int at, long value) {
        if (array != null) {
            ARRAY_LONG.set(array, at, value);
        } else {
            direct.putLong(at, inOrderOf(direct, value));
        }
    }

    /** A caller's own buffer may have either order. */
    private static int inOrderOf(ByteBuffer direct, int value) {
        return direct.order() == LITTLE_ENDIAN ? value : Integer.reverseBytes(value);
    }

    private static long inOrderOf(ByteBuffer direct, long value) {
        return direct.order() == LITTLE_ENDIAN ? value : Long.reverseBytes(value);
    }
}
