package dev.morsel.io;

import java.util.Arrays;

/** A primitive type that text is read as. Its values travel as the bits of a {@code long}. */
enum NumberType {
    BYTE("a byte", Byte.SIZE),
    SHORT("a short", Short.SIZE),
    INT("an int", Integer.SIZE),
    LONG("a long", Long.SIZE),
    FLOAT("a float", Float.SIZE),
    DOUBLE("a double", Double.SIZE);

    final String noun;
    final int bits;

    NumberType(String noun, int bits) {
        this.noun = noun;
        this.bits = bits;
    }

    boolean isReal() {
        return this == FLOAT || this == DOUBLE;
    }

    long min(boolean unsigned) {
        return unsigned ? 0 : -1L << (bits - 1);
    }

    /** Returns the largest integer, to be compared without a sign. */
    long max(boolean unsigned) {
        return unsigned ? -1L >>> (Long.SIZE - bits) : ~min(false);
    }

    /** Returns the first {@code count} values as an array of this type. */
    Object toArray(long[] values, int count) {
        return switch (this) {
            case BYTE -> bytes(values, count);
            case SHORT -> shorts(values, count);
            case INT -> ints(values, count);
            case LONG -> Arrays.copyOf(values, count);
            case FLOAT -> floats(values, count);
            case DOUBLE -> doubles(values, count);
        };
    }

    private static byte[] bytes(long[] values, int count) {
        byte[] array = new byte[count];
        for (int i = 0; i < count; i++) {
            array[i] = (byte) values[i];
        }
        return array;
    }

    private static short[] shorts(long[] values, int count) {
        short[] array = new short[count];
        for (int i = 0; i < count; i++) {
            array[i] = (short) values[i];
        }
        return array;
    }

    private static int[] ints(long[] values, int count) {
        int[] array = new int[count];
        for (int i = 0; i < count; i++) {
            array[i] = (int) values[i];
        }
        return array;
    }

    private static float[] floats(long[] values, int count) {
        float[] array = new float[count];
        for (int i = 0; i < count; i++) {
            array[i] = Float.intBitsToFloat((int) values[i]);
        }
        return array;
    }

    private static double[] doubles(long[] values, int count) {
        double[] array = new double[count];
        for (int i = 0; i < count; i++) {
            array[i] = Double.longBitsToDouble(values[i]);
        }
        return array;
    }
}
