package dev.morsel.log;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;

/** Little-endian numbers in memory that other threads and processes use too. */
final class Words {
    private static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, LITTLE_ENDIAN);

    private Words() {}

    /** Returns a view for plain access to aligned words, which takes half the checks of the methods here. */
    static LongBuffer view(ByteBuffer memory) {
        return memory.duplicate().order(LITTLE_ENDIAN).asLongBuffer();
    }

    static IntBuffer intView(ByteBuffer memory) {
        return memory.duplicate().order(LITTLE_ENDIAN).asIntBuffer();
    }

    static int getInt(ByteBuffer memory, int index) {
        return (int) INT.get(memory, index);
    }

    static void putInt(ByteBuffer memory, int index, int value) {
        INT.set(memory, index, value);
    }

    static long getLong(ByteBuffer memory, int index) {
        return (long) LONG.get(memory, index);
    }

    static void putLong(ByteBuffer memory, int index, long value) {
        LONG.set(memory, index, value);
    }

    static int loadInt(ByteBuffer memory, int index) {
        return (int) INT.getVolatile(memory, index);
    }

    static void storeInt(ByteBuffer memory, int index, int value) {
        INT.setVolatile(memory, index, value);
    }

    static boolean swapInt(ByteBuffer memory, int index, int expected, int value) {
        return INT.compareAndSet(memory, index, expected, value);
    }

    static long load(ByteBuffer memory, int index) {
        return (long) LONG.getVolatile(memory, index);
    }

    static void store(ByteBuffer memory, int index, long value) {
        LONG.setVolatile(memory, index, value);
    }

    /** Stores after all earlier accesses, without waiting for later ones. */
    static void release(ByteBuffer memory, int index, long value) {
        LONG.setRelease(memory, index, value);
    }

    static boolean swap(ByteBuffer memory, int index, long expected, long value) {
        return LONG.compareAndSet(memory, index, expected, value);
    }

    static void setBit(ByteBuffer memory, int index, int bit, boolean on) {
        long bits;
        do {
            bits = load(memory, index);
        } while (!swap(memory, index, bits, on ? bits | (1L << bit) : bits & ~(1L << bit)));
    }

    static long pack(int high, int low) {
        return ((long) high << 32) | (low & 0xFFFF_FFFFL);
    }
}
