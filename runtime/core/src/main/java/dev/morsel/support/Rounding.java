package dev.morsel.support;

import java.math.BigInteger;

/**
 * Rounds digits times a power of ten to the nearest float or double, where 64-bit arithmetic can prove the answer:
 * the first step of Eisel and Lemire's method. It spares the common number a second scan.
 */
final class Rounding {
    static final long UNDECIDED = -1;

    /** A number that is so short seldom stands among longer ones, so the processor can predict a test for it. */
    static final int FEW_DIGITS = 12;

    private static final double[] EXACT_POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11};
    private static final int LEAST_POWER = -64;
    private static final int GREATEST_POWER = 64;

    /** The leading 64 bits of each power of ten, rounded down. */
    private static final long[] LEADING_BITS = leadingBits();

    private Rounding() {}

    /** Returns the bits of {@code digits}, which has no sign, times ten to the {@code power}; or {@link #UNDECIDED}. */
    static long bits(long digits, long power, boolean single) {
        if (digits == 0) {
            return 0;
        }
        if (power < LEAST_POWER || power > GREATEST_POWER) {
            return UNDECIDED;
        }
        return single ? rounded(digits, (int) power, 23, 127) : rounded(digits, (int) power, 52, 1023);
    }

    /** Returns the bits of a double of {@link #FEW_DIGITS} at most. One division of exact values rounds correctly. */
    static long divided(long digits, int places) {
        return Double.doubleToRawLongBits((double) digits / EXACT_POWERS[places]);
    }

    /** Returns the bits of an integer that is not negative, which the processor rounds correctly. */
    static long exactly(long integer, boolean single) {
        return single ? Float.floatToRawIntBits((float) integer) : Double.doubleToRawLongBits((double) integer);
    }

    private static long rounded(long digits, int power, int fractionBits, int bias) {
        int zeros = Long.numberOfLeadingZeros(digits);
        long left = digits << zeros;
        long right = LEADING_BITS[power - LEAST_POWER];
        // Both have their top bit set, so this is the unsigned product's high half. The truth is less than 2 above it.
        long product = Math.multiplyHigh(left, right) + left + right;
        int top = (int) (product >>> 63);
        int dropped = 62 + top - fractionBits;
        long half = 1L << (dropped - 1);
        long rest = product & (2 * half - 1);
        int exponent = ((217_706 * power) >> 16) + 63 + top - zeros + bias;
        if ((half - rest) >>> 1 == 0 || exponent < 1 || exponent >= 2 * bias) {
            return UNDECIDED;
        }
        // The leading bit, and any carry out of rounding, add to the exponent.
        return ((long) (exponent - 1) << fractionBits) + (((product >>> (dropped - 1)) + 1) >>> 1);
    }

    private static long[] leadingBits() {
        long[] table = new long[GREATEST_POWER - LEAST_POWER + 1];
        for (int power = LEAST_POWER; power <= GREATEST_POWER; power++) {
            BigInteger magnitude = BigInteger.TEN.pow(Math.abs(power));
            BigInteger value = power < 0 ? BigInteger.ONE.shiftLeft(512).divide(magnitude) : magnitude;
            table[power - LEAST_POWER] =
                    value.shiftRight(value.bitLength() - Long.SIZE).longValue();
        }
        return table;
    }
}
