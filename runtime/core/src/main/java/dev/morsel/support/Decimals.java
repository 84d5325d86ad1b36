package dev.morsel.support;

import static dev.morsel.support.Scan.HIGH;
import static dev.morsel.support.Scan.ONES;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import ch.randelshofer.fastdoubleparser.JavaFloatParser;
import java.util.stream.LongStream;

/** Converts a whole range of ASCII to a number. Nothing is skipped, and nothing is thrown for bad text. */
public final class Decimals {
    /** From {@link #doubleBits} and {@link #floatBits}: the text is not a number. */
    public static final long MALFORMED = -1;

    /** The most decimal digits that always fit in 64 bits without a sign. */
    static final int SAFE_DIGITS = 19;

    private static final int EXPONENT_CAP = 100_000_000;
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(SAFE_DIGITS).toArray();

    private Decimals() {}

    /**
     * Returns the value of digits with an optional sign, times ten to the {@code scale}; a scale allows a fraction.
     * Returns {@code otherwise} for other text, for overflow, and for non-zero digits beyond the scale.
     */
    public static long parseLong(byte[] text, int from, int to, int radix, int scale, long otherwise) {
        long plain = radix == 10 && scale == 0 ? shortDigits(text, from, to - from) : -1;
        return plain >= 0 ? plain : parseAnyLong(text, from, to, radix, scale, otherwise);
    }

    /**
     * Returns the bits that {@link Double#parseDouble} gives for a decimal with an optional sign and exponent, {@code
     * NaN} or {@code Infinity}; or {@link #MALFORMED}.
     */
    public static long doubleBits(byte[] text, int from, int to) {
        return realBits(text, from, to, false);
    }

    /** Returns the same for {@link Float#parseFloat}, in the low half. */
    public static long floatBits(byte[] text, int from, int to) {
        return realBits(text, from, to, true);
    }

    /** Returns how many of a word's first bytes are decimal digits. */
    public static int leadingDigits(long word) {
        return Scan.first(nonDigits(word));
    }

    /** Marks the first byte that is not a decimal digit, and perhaps any later ones. */
    static long nonDigits(long word) {
        return (word + ONES * (0x7F - '9') | word - ONES * '0') & HIGH;
    }

    /** Returns the value of a word's first {@code count} bytes, which are from one to eight decimal digits. */
    public static long valueOfDigits(long word, int count) {
        return valueOfEight((word & ONES * 0x0F) << ((Long.BYTES - count) * Byte.SIZE));
    }

    /** Returns whether a word starts with two decimal digits, and no more. */
    static boolean hasTwoDigits(int word) {
        return ((word + 0x464646 | word - 0x303030) & 0x808080) == 0x800000;
    }

    /** Like {@link #valueOfDigits}, for two. */
    static int valueOfTwoDigits(int word) {
        return ((word & 0x0F0F) * (10 << 8 | 1)) >>> 8 & 0xFF;
    }

    /** Like {@link #valueOfDigits}, for one to four. */
    static int valueOfFewDigits(int word, int count) {
        int digits = (word & 0x0F0F0F0F) << ((Integer.BYTES - count) * Byte.SIZE);
        int pairs = (digits * (10 << 8 | 1)) >>> 8 & 0x00FF00FF;
        return (pairs * (100 << 16 | 1)) >>> 16;
    }

    /** Multiplies by a power of ten that fits in 64 bits. */
    static long timesPowerOfTen(long number, int power) {
        return number * POWERS_OF_TEN[power];
    }

    /** Returns {@code number} followed by a word's first {@code count} digits, which may be none. */
    static long append(long number, long word, int count) {
        // In halves, since a shift by 64 does nothing.
        int half = (Long.BYTES - count) * (Byte.SIZE / 2);
        return number * POWERS_OF_TEN[count] + valueOfEight((word & ONES * 0x0F) << half << half);
    }

    /** In two methods, since on a path that is not hot the JIT inlines no more than 35 bytes, and a call costs registers. */
    private static long valueOfEight(long digits) {
        return valueOfPairs((digits * (10 << 8 | 1)) >>> 8 & 0x00FF00FF00FF00FFL);
    }

    private static long valueOfPairs(long pairs) {
        return (((pairs * (100 << 16 | 1)) >>> 16 & 0x0000FFFF0000FFFFL) * (10_000L << 32 | 1)) >>> 32;
    }

    /** Returns the value of a digit in any radix up to 36, or a larger number for any other byte. */
    public static int digitValue(int character) {
        if (character >= '0' && character <= '9') {
            return character - '0';
        }
        int lower = character | 0x20;
        return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : Integer.MAX_VALUE;
    }

    private static long parseAnyLong(byte[] text, int from, int to, int radix, int scale, long otherwise) {
        boolean negative = from < to && text[from] == '-';
        int at = negative || (from < to && text[from] == '+') ? from + 1 : from;
        // Counting downwards reaches Long.MIN_VALUE.
        long value = 0;
        boolean anyDigit = false;
        int places = -1;
        for (; at < to; at++) {
            int digit = digitValue(text[at]);
            if (digit >= radix) {
                if (text[at] != '.' || scale == 0 || places >= 0) {
                    return otherwise;
                }
                places = 0;
                continue;
            }
            anyDigit = true;
            if (places < scale) {
                if (value < Long.MIN_VALUE >> 6 && value < (Long.MIN_VALUE + digit) / radix) {
                    return otherwise;
                }
                value = value * radix - digit;
                places += places >= 0 ? 1 : 0;
            } else if (digit != 0) {
                return otherwise;
            }
        }
        for (places = Math.max(places, 0); places < scale; places++) {
            if (value < Long.MIN_VALUE / 10) {
                return otherwise;
            }
            value *= 10;
        }
        return !anyDigit || (!negative && value == Long.MIN_VALUE) ? otherwise : negative ? value : -value;
    }

    /** Deals in straight-line code with an integer, or a short whole part and a fraction, of up to 16 digits each. */
    private static long realBits(byte[] text, int from, int to, boolean single) {
        boolean negative = from < to && text[from] == '-';
        int start = negative ? from + 1 : from;
        long word = Scan.word(text, start);
        int whole = leadingDigits(word);
        boolean hasPoint = whole > 0 && whole < Long.BYTES && whole < to - start && text[start + whole] == '.';
        if (hasPoint && to - start <= Long.BYTES && !single) {
            // Without its point, it is one word of digits, and one division of exact values rounds correctly.
            long before = (1L << (whole * Byte.SIZE)) - 1;
            long joined = (word & before) | (word >>> Byte.SIZE & ~before);
            int length = to - start - 1;
            if (leadingDigits(joined) >= length) {
                double value = (double) (int) valueOfDigits(joined, length) / (int) POWERS_OF_TEN[length - whole];
                return signed(Double.doubleToRawLongBits(value), negative, false);
            }
        }
        int last = hasPoint ? start + whole + 1 : start;
        int count = to - last;
        long digits = shortDigits(text, last, count);
        if (digits >= 0 && (!hasPoint || whole + count <= SAFE_DIGITS)) {
            long bits = hasPoint
                    ? Rounding.bits(valueOfDigits(word, whole) * POWERS_OF_TEN[count] + digits, -count, single)
                    : Rounding.exactly(digits, single);
            if (bits != Rounding.UNDECIDED) {
                return signed(bits, negative, single);
            }
        }
        return anyRealBits(text, from, to, single);
    }

    /** Returns the value of {@code count} bytes if they are 1 to 16 decimal digits, or else -1. */
    private static long shortDigits(byte[] text, int from, int count) {
        long first = Scan.word(text, from);
        if (count <= Long.BYTES) {
            return count > 0 && leadingDigits(first) >= count ? valueOfDigits(first, count) : -1;
        }
        int more = count - Long.BYTES;
        long second = Scan.word(text, from + Long.BYTES);
        return leadingDigits(first) == Long.BYTES && leadingDigits(second) >= more
                ? valueOfDigits(first, Long.BYTES) * POWERS_OF_TEN[more] + valueOfDigits(second, more)
                : -1;
    }

    static long signed(long bits, boolean negative, boolean single) {
        return negative ? bits | (single ? 1L << 31 : 1L << 63) : bits;
    }

    private static long anyRealBits(byte[] text, int from, int to, boolean single) {
        if (from >= to) {
            return MALFORMED;
        }
        boolean negative = text[from] == '-';
        int start = negative || text[from] == '+' ? from + 1 : from;
        int at = start;
        int point = -1;
        long digits = 0;
        for (; at < to && (digitValue(text[at]) <= 9 || (text[at] == '.' && point < 0)); at++) {
            point = text[at] == '.' ? at : point;
            digits = text[at] == '.' ? digits : digits * 10 + text[at] - '0';
        }
        int count = point < 0 ? at - start : at - start - 1;
        int exponent = point < 0 ? 0 : point + 1 - at;
        if (count == 0) {
            return isWord(text, start, to, "NaN") || isWord(text, start, to, "Infinity")
                    ? exactBits(text, from, to, single)
                    : MALFORMED;
        }
        long power = exponent;
        if (at < to) {
            int written = exponent(text, at, to);
            if (written == Integer.MIN_VALUE) {
                return MALFORMED;
            }
            power += written;
        }
        long bits = count > SAFE_DIGITS ? Rounding.UNDECIDED : Rounding.bits(digits, power, single);
        return bits == Rounding.UNDECIDED ? exactBits(text, from, to, single) : signed(bits, negative, single);
    }

    /** Returns the exponent that fills the range, capped, or {@code Integer.MIN_VALUE} if there is none. */
    private static int exponent(byte[] text, int from, int to) {
        boolean negative = from + 1 < to && text[from + 1] == '-';
        int at = negative || (from + 1 < to && text[from + 1] == '+') ? from + 2 : from + 1;
        if ((text[from] | 0x20) != 'e' || at >= to) {
            return Integer.MIN_VALUE;
        }
        int value = 0;
        for (; at < to; at++) {
            int digit = digitValue(text[at]);
            if (digit > 9) {
                return Integer.MIN_VALUE;
            }
            value = Math.min(EXPONENT_CAP, value * 10 + digit);
        }
        return negative ? -value : value;
    }

    private static boolean isWord(byte[] text, int from, int to, String word) {
        boolean same = to - from == word.length();
        for (int i = 0; same && i < word.length(); i++) {
            same = text[from + i] == word.charAt(i);
        }
        return same;
    }

    private static long exactBits(byte[] text, int from, int to, boolean single) {
        return single
                ? Integer.toUnsignedLong(Float.floatToIntBits(JavaFloatParser.parseFloat(text, from, to - from)))
                : Double.doubleToLongBits(JavaDoubleParser.parseDouble(text, from, to - from));
    }
}
