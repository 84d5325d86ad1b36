package dev.morsel.support;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Searches bytes eight at a time. A <em>word</em> is eight bytes with the first lowest; <em>marks</em> are a word in
 * which the high bit of a byte says that it was found. Ranges run from {@code from} up to {@code to}, unchecked.
 */
public final class Scan {
    /** The low bit of every byte: a byte times this fills a word with it. */
    public static final long ONES = 0x0101010101010101L;

    /** The high bit of every byte. */
    public static final long HIGH = 0x8080808080808080L;

    /** From {@link #codePoint}: the bytes are not UTF-8. */
    public static final int MALFORMED = -1;

    /** From {@link #codePoint}: the range ends inside what may yet be a character. */
    public static final int CUT_SHORT = -2;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private Scan() {}

    /** Returns the word at {@code index}, with zeros for bytes past the array's end. */
    public static long word(byte[] bytes, int index) {
        if (index < bytes.length - (Long.BYTES - 1)) {
            return (long) WORD.get(bytes, index);
        }
        // Inline, since after a call, however rare, the JIT reads every field again.
        int last = bytes.length - Long.BYTES;
        return last < 0
                ? shortWord(bytes, index)
                : (long) WORD.get(bytes, last) >>> 1 >>> ((index - last) * Byte.SIZE - 1);
    }

    /**
     * Like {@link #word}, for an engine's input, which has at least eight bytes; any bytes stand for those past its end.
     * It leaves no call in compiled code. After one, however rare, the JIT reads every field again.
     */
    public static long inputWord(byte[] bytes, int index) {
        int last = bytes.length - Long.BYTES;
        return index <= last ? wholeWord(bytes, index) : wholeWord(bytes, last) >>> ((index - last) << 3);
    }

    /** Returns the word at {@code index}, all of which lies in the array. */
    public static long wholeWord(byte[] bytes, int index) {
        return (long) WORD.get(bytes, index);
    }

    /**
     * Returns {@code index < to}, in a form that keeps the JIT from treating a loop as counted. Runs are a few words
     * long, and setting up a counted loop costs more than it saves on them.
     */
    public static boolean isBefore(int index, int to) {
        return to - index > 0;
    }

    /** Returns the index within its word of the first mark, or 8 if there is none. */
    public static int first(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }

    /** Marks the first byte that equals {@code value}, and perhaps any later ones. */
    public static long firstEqual(long word, int value) {
        long difference = word ^ filled(value);
        return (difference - ONES) & ~difference & HIGH;
    }

    /** Marks the first byte that is less than {@code bound}, which is ASCII, and perhaps any later ones. */
    public static long firstBelow(long word, int bound) {
        return (word - filled(bound)) & ~word & HIGH;
    }

    /** Like {@link #firstEqual} once masked by {@link #HIGH}, for a search that also stops at every high byte. */
    public static long roughlyEqual(long word, int value) {
        return (word ^ filled(value)) - ONES;
    }

    /** Like {@link #firstBelow} once masked by {@link #HIGH}, for a search that also stops at every high byte. */
    public static long roughlyBelow(long word, int bound) {
        return word - filled(bound);
    }

    /** Marks the bytes that equal {@code value}. */
    public static long equal(long word, int value) {
        long difference = word ^ filled(value);
        return ~((difference & ~HIGH) + ~HIGH | difference) & HIGH;
    }

    /** Marks the bytes from {@code first} to {@code last}, which are ASCII. */
    public static long between(long word, int first, int last) {
        long low = word & ~HIGH;
        return (low + filled(0x80 - first)) & ~(low + filled(0x7F - last)) & ~word & HIGH;
    }

    /** Returns the index of the first byte that equals {@code value}, or {@code to}. */
    public static int indexOf(byte[] bytes, int from, int to, byte value) {
        for (int at = from; isBefore(at, to); at += Long.BYTES) {
            long marks = firstEqual(word(bytes, at), value & 0xFF);
            if (marks != 0) {
                return Math.min(at + first(marks), to);
            }
        }
        return to;
    }

    /** Returns whether a byte is CR or LF. */
    public static boolean isLineEnd(int value) {
        return value == '\n' || value == '\r';
    }

    /** Returns the index of the first CR or LF, or {@code to}. */
    public static int lineEnd(byte[] bytes, int from, int to) {
        int at = from;
        // The JIT unrolls a loop that is counted, and drops its range checks.
        for (; at < to - (Long.BYTES - 1); at += Long.BYTES) {
            long controls = firstBelow((long) WORD.get(bytes, at), '\r' + 1);
            if (controls != 0) {
                at += first(controls);
                if (isLineEnd(bytes[at])) {
                    return at;
                }
                break;
            }
        }
        while (at < to) {
            long word = word(bytes, at);
            long controls = firstBelow(word, '\r' + 1);
            if (controls == 0) {
                at += Long.BYTES;
                continue;
            }
            at += first(controls);
            if (at < to && isLineEnd(bytes[at])) {
                return at;
            }
            at++;
        }
        return to;
    }

    /** Returns the number of line ends, with CRLF as one; {@code afterReturn} says that a CR precedes the range. */
    public static int countLineEnds(byte[] bytes, int from, int to, boolean afterReturn) {
        int count = 0;
        long carried = afterReturn ? 0x80 : 0;
        for (int at = from; at < to; at += Long.BYTES) {
            long word = to - at >= Long.BYTES ? word(bytes, at) : word(bytes, at) & ~(-1L << ((to - at) * Byte.SIZE));
            long returns = equal(word, '\r');
            count += Long.bitCount(returns | (equal(word, '\n') & ~(returns << Byte.SIZE | carried)));
            carried = returns >>> (Long.SIZE - Byte.SIZE);
        }
        return count;
    }

    /** Returns the index of the first byte that does not start a whole UTF-8 character, or {@code to}. */
    public static int utf8End(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            long high = word(bytes, at) & HIGH;
            if (high == 0) {
                at += Long.BYTES;
                continue;
            }
            at += first(high);
            if (at < to) {
                int codePoint = codePoint(bytes, at, to);
                if (codePoint < 0) {
                    return at;
                }
                at += utf8Length(codePoint);
            }
        }
        return to;
    }

    /** Returns the character at {@code at}, which is before {@code to}, or {@link #MALFORMED} or {@link #CUT_SHORT}. */
    public static int codePoint(byte[] bytes, int at, int to) {
        int lead = bytes[at] & 0xFF;
        if (lead < 0xC2 || lead > 0xF4) {
            return lead < 0x80 ? lead : MALFORMED;
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        // These bounds on the second byte rule out overlong forms, surrogates and values past U+10FFFF.
        int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        int value = lead & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            if (at + i >= to) {
                return CUT_SHORT;
            }
            int next = bytes[at + i] & 0xFF;
            if (next < least || next > most) {
                return MALFORMED;
            }
            value = value << 6 | (next & 0x3F);
            least = 0x80;
            most = 0xBF;
        }
        return value;
    }

    /** Returns the number of bytes that a code point takes in UTF-8. */
    public static int utf8Length(int codePoint) {
        return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    }

    /** Returns the number of characters that start in a range of UTF-8. */
    public static int countCodePoints(byte[] bytes, int from, int to) {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += (bytes[at] & 0xC0) == 0x80 ? 0 : 1;
        }
        return count;
    }

    /** Multiplies by {@link #ONES} in two steps, since the JIT does not fold every product of 64 bits. */
    private static long filled(int value) {
        long half = value * 0x01010101L;
        return half << Integer.SIZE | half;
    }

    private static long shortWord(byte[] bytes, int index) {
        long word = 0;
        for (int at = bytes.length - 1; at >= index; at--) {
            word = word << Byte.SIZE | (bytes[at] & 0xFF);
        }
        return word;
    }
}
