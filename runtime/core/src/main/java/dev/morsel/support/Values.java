package dev.morsel.support;

/**
 * Turns what was matched into what the tape stores, and does a grammar's arithmetic. A conversion leaves its result in
 * {@link #value} and returns whether there is one.
 */
public abstract class Values extends Quotes {
    /** How far {@link #plainReal} may load: a sign, two words of digits each side of a point, and the byte after. */
    private static final int PLAIN_REAL_REACH = 4 * Long.BYTES + 3;

    /** The greatest number that a word of digits spells. Bounds are constants, so the JIT drops a test against more. */
    private static final int SHORT_MAX = 99_999_999;

    private final Text unquoted = new Text();
    private boolean faulted;
    private byte[] outerIn = in;
    private int outerEnd;
    private long outerWanted;

    Values() {}

    /** Returns a range of the input as the tape stores it. */
    protected static long range(int from, int to) {
        return Text.range(from, to, Text.PLAIN);
    }

    /** Returns the content of the quoted string that was just stepped over, as the tape stores it. */
    protected final long content(int start, int p) {
        return Text.range(start + 1, p - 1, value);
    }

    /** Steps over a range that is there, if it is whole characters. */
    protected final int characters(int from, int to) {
        int valid = Scan.utf8End(in, from, to);
        return valid == to ? to : ~valid;
    }

    /** Steps over decimal digits with an optional sign, leaving their value, which must be within bounds. */
    protected final int integer(int start, long min, long max) {
        int sign = peek(start);
        return sign == '-' || sign == '+' ? scaled(start, 0, min, max) : decimal(start, 1, Integer.MAX_VALUE, min, max);
    }

    /** Like {@link #integer}, times ten to the {@code scale}. A scale allows a fraction. */
    protected final int scaled(int start, int scale, long min, long max) {
        int first = afterSign(start);
        int p = someDigits(first, Integer.MAX_VALUE, 0);
        int whole = p - first;
        int places = 0;
        if (whole == 0) {
            return ~p;
        } else if (scale > 0 && peek(p) == '.') {
            places = someDigits(p + 1, Integer.MAX_VALUE, value) - (p + 1);
            p += places == 0 ? 0 : places + 1;
        }
        if (places > scale || whole >= Decimals.SAFE_DIGITS - scale) {
            return toInteger(in, start, p, 10, scale, min, max) ? p : ~p;
        }
        long magnitude = Decimals.timesPowerOfTen(value, scale - places);
        long number = in[start] == '-' ? -magnitude : magnitude;
        value = number;
        return number >= min && number <= max ? p : ~p;
    }

    /** Steps over {@code least} to {@code most} decimal digits, leaving their value, which must be within bounds. */
    protected final int decimal(int start, int least, int most, long min, long max) {
        long word = Scan.inputWord(in, start);
        // Where the processor can predict so short a number, as for a tag, the next step need not wait for its length.
        if (least <= 2 && most >= 2 && Decimals.hasTwoDigits((int) word) && end - start > 2) {
            long number = Decimals.valueOfTwoDigits((int) word);
            value = number;
            return (min <= 0 || number >= min) && (max >= 99 || number <= max) ? start + 2 : ~start;
        }
        int count = Math.min(Decimals.leadingDigits(word), most);
        if (count >= least && count < Long.BYTES && count < end - start) {
            long number = Decimals.valueOfDigits(word, count);
            value = number;
            return (min <= 0 || number >= min) && (max >= SHORT_MAX || number <= max) ? start + count : ~start;
        }
        return longDecimal(start, least, most, min, max);
    }

    /** Like {@link #decimal}, for exactly {@code count} digits, at most eight. The next step need not wait for this one. */
    protected final int fixedDecimal(int start, int count, long min, long max) {
        long word = Scan.inputWord(in, start);
        if (Decimals.nonDigits(word) << (Long.SIZE - count * Byte.SIZE) == 0 && count <= end - start) {
            long number = count <= Integer.BYTES
                    ? Decimals.valueOfFewDigits((int) word, count)
                    : Decimals.valueOfDigits(word, count);
            value = number;
            return (min <= 0 || number >= min) && (max >= SHORT_MAX || number <= max) ? start + count : ~start;
        }
        return longDecimal(start, count, count, min, max);
    }

    private int longDecimal(int start, int least, int most, long min, long max) {
        int p = someDigits(start, most, 0);
        if (p - start < least) {
            return ~p;
        } else if (p - start > Decimals.SAFE_DIGITS || value < 0) {
            return toInteger(in, start, p, 10, 0, min, max) ? p : ~p;
        }
        return value >= min && value <= max ? p : ~p;
    }

    /** Steps over up to {@code most} digits, or none, leaving the low 64 bits of {@code before} followed by them. */
    final int someDigits(int start, int most, long before) {
        int to = start + Math.min(most, end - start);
        long number = before;
        int p = start;
        int count;
        do {
            long word = Scan.inputWord(in, p);
            count = Math.min(Decimals.leadingDigits(word), to - p);
            number = Decimals.append(number, word, count);
            p += count;
        } while (count == Long.BYTES);
        value = number;
        return p == end && p - start < most ? reachEnd() : p;
    }

    /** Steps over what the default rule of a float or a double matches, leaving its bits. */
    protected final int real(int start, boolean single) {
        int p = plainReal(start, single, true);
        return p >= 0 ? p : anyReal(start, single);
    }

    /**
     * Steps over the commonest kind of number in one pass, leaving its bits, or returns -1 for a grammar to decide. That
     * is an optional minus, a whole part with no leading zero and an optional fraction, with 19 digits at most, before
     * a byte that is no digit, point or E.
     */
    protected final int plainReal(int start, boolean single) {
        return plainReal(start, single, false);
    }

    private int plainReal(int start, boolean single, boolean allowsLeadingZeros) {
        byte[] text = in;
        if (start > text.length - PLAIN_REAL_REACH) {
            return -1;
        }
        boolean negative = text[start] == '-';
        int first = negative ? start + 1 : start;
        int p = appendDigits(text, first, 0);
        int whole = p - first;
        if (whole == 0 || (!allowsLeadingZeros && text[first] == '0' && whole > 1)) {
            return -1;
        }
        long bits;
        if (text[p] == '.') {
            int fraction = p + 1;
            p = appendDigits(text, fraction, value);
            if (p == fraction || p - first > Decimals.SAFE_DIGITS + 1) {
                return -1;
            }
            bits = !single && p - first <= Rounding.FEW_DIGITS + 1
                    ? Rounding.divided(value, p - fraction)
                    : Rounding.bits(value, fraction - p, single);
        } else {
            bits = Rounding.exactly(value, single);
        }
        int next = text[p];
        value = Decimals.signed(bits, negative, single);
        boolean goesOn = next == '.' || (next | 0x20) == 'e' || (char) (next - '0') < 10;
        return goesOn || p >= end || bits == Rounding.UNDECIDED ? -1 : p;
    }

    /** Steps over up to two words of digits, leaving {@code number} followed by them. */
    private int appendDigits(byte[] text, int p, long number) {
        long word = Scan.wholeWord(text, p);
        long others = Decimals.nonDigits(word);
        if (others == 0) {
            number = Decimals.append(number, word, Long.BYTES);
            p += Long.BYTES;
            word = Scan.wholeWord(text, p);
            others = Decimals.nonDigits(word);
        }
        int count = Scan.first(others);
        value = Decimals.append(number, word, count);
        return p + count;
    }

    private int anyReal(int start, boolean single) {
        int first = afterSign(start);
        int p = skipDigits(first);
        boolean hasWhole = p > first;
        // "1." is a number, but "1..2" is a range.
        if (peek(p) == '.' && peek(p + 1) != '.') {
            p = skipDigits(p + 1);
        }
        if (!hasWhole && p <= first + 1) {
            return ~p;
        }
        if ((peek(p) | 0x20) == 'e') {
            int digits = afterSign(p + 1);
            int last = skipDigits(digits);
            p = last > digits ? last : p;
        }
        return toReal(in, start, p, single) ? p : ~p;
    }

    private int afterSign(int p) {
        int sign = peek(p);
        return sign == '-' || sign == '+' ? p + 1 : p;
    }

    /** Converts digits, which must be within bounds once scaled. */
    protected final boolean toInteger(byte[] text, int from, int to, int radix, int scale, long min, long max) {
        long number = Decimals.parseLong(text, from, to, radix, scale, Long.MIN_VALUE);
        value = number;
        return number >= min
                && number <= max
                && (number != Long.MIN_VALUE || Decimals.parseLong(text, from, to, radix, scale, 0) != 0);
    }

    /** Converts a decimal to the bits of a float or a double. */
    protected final boolean toReal(byte[] text, int from, int to, boolean single) {
        value = single ? Decimals.floatBits(text, from, to) : Decimals.doubleBits(text, from, to);
        return value != Decimals.MALFORMED;
    }

    /** Returns the bits of a float or a double for a binary number: an integer, or a float of {@code width} bytes. */
    protected static long realBits(long number, int width, boolean single) {
        if (width == (single ? Float.BYTES : Double.BYTES)) {
            return number;
        } else if (single) {
            return Float.floatToRawIntBits(width == 0 ? (float) number : (float) Double.longBitsToDouble(number));
        }
        return Double.doubleToRawLongBits(width == 0 ? (double) number : Float.intBitsToFloat((int) number));
    }

    /** Converts one byte, or one character of UTF-8 that fits a {@code char}. */
    protected final boolean toChar(byte[] text, int from, int to, boolean binary) {
        if (from == to) {
            return false;
        }
        int codePoint = binary && to - from == 1 ? text[from] & 0xFF : Scan.codePoint(text, from, to);
        value = codePoint;
        return Character.isBmpCodePoint(codePoint) && (to - from == 1 || to - from == Scan.utf8Length(codePoint));
    }

    /** Converts a spelling to a constant. */
    protected final boolean toConstant(byte[] text, int from, int to, Constants constants) {
        value = constants.byToken(text, from, to);
        return value != Constants.NONE;
    }

    /** Converts a code to a constant. */
    protected final boolean toConstant(long code, Constants constants) {
        long constant = constants.byCode(code);
        value = constant == Constants.NONE ? code : constant;
        return constant != Constants.NONE;
    }

    /** Decodes the quoted string that was just stepped over into {@link #unquoted()}, and returns its length. */
    protected final int unquote(int start, int p) {
        return unquoted.decode(in, content(start, p));
    }

    /** Returns the bytes from {@link #unquote}. */
    protected final byte[] unquoted() {
        return unquoted.decoded();
    }

    /** Makes captured text the whole input, so that steps can convert it, until {@link #unfocus}. */
    protected final void focus(byte[] text, int to) {
        outerIn = in;
        outerEnd = end;
        outerWanted = wanted;
        in = text;
        end = to;
    }

    /** Goes back to the real input, and returns {@code converted}. */
    protected final boolean unfocus(boolean converted) {
        in = outerIn;
        end = outerEnd;
        wanted = outerWanted;
        return converted;
    }

    /** Returns whether {@code count} passes of at least {@code minBits} each can fit in what is left at {@code p}. */
    protected final boolean hasRoom(int p, long count, long minBits) {
        boolean countable = count >= 0 && count <= Integer.MAX_VALUE;
        return has(p, countable ? (long) Math.ceil((double) count * minBits / Byte.SIZE) : count);
    }

    /** Returns whether arithmetic has gone wrong since this was last asked. */
    protected final boolean faulted() {
        boolean was = faulted;
        faulted = false;
        return was;
    }

    /** Adds, noting overflow. */
    protected final long add(long left, long right) {
        long sum = left + right;
        return ((left ^ sum) & (right ^ sum)) < 0 ? fault() : sum;
    }

    /** Subtracts, noting overflow. */
    protected final long subtract(long left, long right) {
        long difference = left - right;
        return ((left ^ right) & (left ^ difference)) < 0 ? fault() : difference;
    }

    /** Multiplies, noting overflow. */
    protected final long multiply(long left, long right) {
        long product = left * right;
        return Math.multiplyHigh(left, right) != product >> 63 ? fault() : product;
    }

    /** Divides, noting overflow and a zero divisor. */
    protected final long divide(long left, long right) {
        return right == 0 || (left == Long.MIN_VALUE && right == -1) ? fault() : left / right;
    }

    /** Takes the remainder, noting a zero divisor. */
    protected final long remainder(long left, long right) {
        return right == 0 ? fault() : left % right;
    }

    /** Shifts left, noting a distance outside 0 to 63. */
    protected final long shiftLeft(long left, long distance) {
        return distance < 0 || distance >= Long.SIZE ? fault() : left << distance;
    }

    /** Shifts right with the sign, noting a distance outside 0 to 63. */
    protected final long shiftRight(long left, long distance) {
        return distance < 0 || distance >= Long.SIZE ? fault() : left >> distance;
    }

    private long fault() {
        faulted = true;
        return 0;
    }
}
