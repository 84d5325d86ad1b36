package dev.morsel.io;

import dev.morsel.support.Decimals;

/** Converts one word of text to a number. The parsers' kernels do the work; this adds ranges and looser spellings. */
final class Numerals {
    /** How a conversion went. */
    enum Outcome {
        NUMBER,
        JUNK,
        FRACTION,
        OVERFLOW
    }

    private static final long LARGEST_TENTH = Long.divideUnsigned(-1L, 10);

    /** The bits of the last {@link Outcome#NUMBER}. */
    long value;

    Outcome real(byte[] text, int from, int to, boolean single) {
        value = single ? Decimals.floatBits(text, from, to) : Decimals.doubleBits(text, from, to);
        if (value == Decimals.MALFORMED) {
            return named(text, from, to, single);
        }
        boolean infinite = single
                ? Float.isInfinite(Float.intBitsToFloat((int) value))
                : Double.isInfinite(Double.longBitsToDouble(value));
        return infinite && text[to - 1] != 'y' ? Outcome.OVERFLOW : Outcome.NUMBER;
    }

    Outcome integer(byte[] text, int from, int to, NumberType type, boolean unsigned) {
        value = Decimals.parseLong(text, from, to, 10, 0, Long.MIN_VALUE);
        if (value == Long.MIN_VALUE) {
            Outcome outcome = magnitude(text, from, to);
            if (outcome != Outcome.NUMBER) {
                return outcome;
            }
            value = text[from] == '-' ? -value : value;
        }
        boolean fits = text[from] == '-'
                ? Long.compareUnsigned(-value, -type.min(unsigned)) <= 0
                : Long.compareUnsigned(value, type.max(unsigned)) <= 0;
        return fits ? Outcome.NUMBER : Outcome.OVERFLOW;
    }

    /** Reads up to 64 bits without the sign, in any spelling of a whole number: programs write 12 as 1.200e+01 too. */
    private Outcome magnitude(byte[] text, int from, int to) {
        if (Decimals.doubleBits(text, from, to) == Decimals.MALFORMED || text[to - 1] > '9') {
            return Outcome.JUNK;
        }
        int start = afterSign(text, from, to);
        int stop = start;
        int point = -1;
        for (; stop < to && (text[stop] | 0x20) != 'e'; stop++) {
            point = text[stop] == '.' ? stop : point;
        }
        long wholeDigits = (long) (point < 0 ? stop : point) - start;
        if (stop < to) {
            // An exponent too long to read is as good as any that is far out of range.
            long far = text[stop + 1] == '-' ? Integer.MIN_VALUE : Integer.MAX_VALUE;
            long exponent = Decimals.parseLong(text, stop + 1, to, 10, 0, far);
            wholeDigits += Math.max(Integer.MIN_VALUE, Math.min(exponent, Integer.MAX_VALUE));
        }
        value = 0;
        for (int at = start; at < stop || (wholeDigits > 0 && value != 0); at++) {
            if (at == point) {
                continue;
            }
            int digit = at < stop ? text[at] - '0' : 0;
            if (wholeDigits-- <= 0) {
                if (digit != 0) {
                    return Outcome.FRACTION;
                }
            } else if (Long.compareUnsigned(value, LARGEST_TENTH - (digit > 5 ? 1 : 0)) > 0) {
                return Outcome.OVERFLOW;
            } else {
                value = value * 10 + digit;
            }
        }
        return Outcome.NUMBER;
    }

    private Outcome named(byte[] text, int from, int to, boolean single) {
        int start = afterSign(text, from, to);
        double named;
        if (isWord(text, start, to, "nan")) {
            named = Double.NaN;
        } else if (isWord(text, start, to, "inf") || isWord(text, start, to, "infinity")) {
            named = text[from] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        } else {
            return Outcome.JUNK;
        }
        value = single ? Float.floatToIntBits((float) named) : Double.doubleToLongBits(named);
        return Outcome.NUMBER;
    }

    private static int afterSign(byte[] text, int from, int to) {
        return from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    }

    private static boolean isWord(byte[] text, int from, int to, String lowerCase) {
        boolean same = to - from == lowerCase.length();
        for (int i = 0; same && i < lowerCase.length(); i++) {
            same = (text[from + i] | 0x20) == lowerCase.charAt(i);
        }
        return same;
    }
}
