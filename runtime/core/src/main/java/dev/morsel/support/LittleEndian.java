package dev.morsel.support;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Numbers with their low byte first, in memory as {@link Regions} gives it: a buffer is in this order. */
public final class LittleEndian {
    // A buffer's own methods are as fast as a VarHandle on it, and lose less where HotSpot stops inlining.
    private static final VarHandle ARRAY_INT = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle ARRAY_LONG = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private LittleEndian() {}

    /** Reads a signed byte. */
    public static int getI8(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? array[at] : direct.get(at);
    }

    /** Reads an unsigned byte. */
    public static int getU8(byte @Nullable [] array, ByteBuffer direct, int at) {
        return getI8(array, direct, at) & 0xFF;
    }

    /** Reads 16 signed bits. */
    public static int getI16(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? (array[at] & 0xFF) | array[at + 1] << 8 : direct.getShort(at);
    }

    /** Reads 16 unsigned bits. */
    public static int getU16(byte @Nullable [] array, ByteBuffer direct, int at) {
        return getI16(array, direct, at) & 0xFFFF;
    }

    /** Reads 32 signed bits. */
    public static int getI32(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? (int) ARRAY_INT.get(array, at) : direct.getInt(at);
    }

    /** Reads 32 unsigned bits. */
    public static long getU32(byte @Nullable [] array, ByteBuffer direct, int at) {
        return getI32(array, direct, at) & 0xFFFFFFFFL;
    }

    /** Reads 64 bits. */
    public static long getI64(byte @Nullable [] array, ByteBuffer direct, int at) {
        return array != null ? (long) ARRAY_LONG.get(array, at) : direct.getLong(at);
    }

    /** Reads a {@code float}. */
    public static float getF32(byte @Nullable [] array, ByteBuffer direct, int at) {
        return Float.intBitsToFloat(getI32(array, direct, at));
    }

    /** Reads a {@code double}. */
    public static double getF64(byte @Nullable [] array, ByteBuffer direct, int at) {
        return Double.longBitsToDouble(getI64(array, direct, at));
    }

    /** Writes the low 8 bits. */
    public static void put8(byte @Nullable [] array, ByteBuffer direct, int at, int value) {
        if (array != null) {
            array[at] = (byte) value;
        } else {
            direct.put(at, (byte) value);
        }
    }

    /** Writes the low 16 bits. */
    public static void put16(byte @Nullable [] array, ByteBuffer direct, int at, int value) {
        if (array != null) {
            // A VarHandle would use up more of what HotSpot is willing to inline into the caller.
            array[at] = (byte) value;
            array[at + 1] = (byte) (value >> 8);
        } else {
            direct.putShort(at, (short) value);
        }
    }

    /** Writes 32 bits. */
    public static void put32(byte @Nullable [] array, ByteBuffer direct, int at, int value) {
        if (array != null) {
            ARRAY_INT.set(array, at, value);
        } else {
            direct.putInt(at, value);
        }
    }

    /** Writes 64 bits. */
    public static void put64(byte @Nullable [] array, ByteBuffer direct, int at, long value) {
        if (array != null) {
            ARRAY_LONG.set(array, at, value);
        } else {
            direct.putLong(at, value);
        }
    }

    /** Writes a {@code float}. */
    public static void putF32(byte @Nullable [] array, ByteBuffer direct, int at, float value) {
        put32(array, direct, at, Float.floatToRawIntBits(value));
    }

    /** Writes a {@code double}. */
    public static void putF64(byte @Nullable [] array, ByteBuffer direct, int at, double value) {
        put64(array, direct, at, Double.doubleToRawLongBits(value));
    }
}
