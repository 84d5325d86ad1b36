package dev.morsel.support;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Numbers in an array, with their low byte first. */
public final class LittleEndian {
    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private LittleEndian() {}

    /** Reads 16 bits. */
    public static short getShort(byte[] array, int at) {
        return (short) SHORT.get(array, at);
    }

    /** Reads 32 bits. */
    public static int getInt(byte[] array, int at) {
        return (int) INT.get(array, at);
    }

    /** Reads 64 bits. */
    public static long getLong(byte[] array, int at) {
        return (long) LONG.get(array, at);
    }

    /** Writes 16 bits. */
    public static void putShort(byte[] array, int at, short value) {
        SHORT.set(array, at, value);
    }

    /** Writes 32 bits. */
    public static void putInt(byte[] array, int at, int value) {
        INT.set(array, at, value);
    }

    /** Writes 64 bits. */
    public static void putLong(byte[] array, int at, long value) {
        LONG.set(array, at, value);
    }
}
