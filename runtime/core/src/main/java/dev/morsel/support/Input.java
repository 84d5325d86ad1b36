package dev.morsel.support;

import static dev.morsel.support.Scan.HIGH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The bytes that an {@link Engine} matches, and the steps over them. A step takes a position {@code p} and returns the
 * position after its match, or the complement of how far it got. Any step whose outcome more input could change says
 * so in {@link #wanted}.
 */
public abstract class Input {
    private static final VarHandle CHAR = MethodHandles.byteArrayViewVarHandle(char[].class, LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final int MAX_VARINT_LENGTH = 10;

    /** In {@link #wanted}: a step wanted one byte more. */
    static final long RAN_OUT = Long.MIN_VALUE;

    /** The input, in an array of at least eight bytes. Steps may load bytes past {@link #end}, and ignore them. */
    protected byte[] in = new byte[Long.BYTES];

    /** The end of the input, or of the enclosing {@code within}. */
    protected int end;

    /** What {@link Engine#wanted()} is worked out from; 0 if no step ran out of input. */
    protected long wanted;

    /** How many bits of the byte at the position are consumed. */
    protected int bit;

    /** The current byte order. */
    protected boolean little;

    /** What the last step or conversion gave. */
    protected long value;

    /**
     * Whether the input is a line whose end has not been looked for, so that {@link #end} may lie beyond it. This saves
     * a pass over each line: any step that could consume a CR or LF, or that asks for the end, must settle it first.
     */
    boolean seekingLineEnd;

    Input() {}

    /** Returns whether the byte at {@code p} is the end of a line that is being matched, and then makes it the end. */
    protected final boolean endsLine(int p) {
        if (!seekingLineEnd || !Scan.isLineEnd(in[p])) {
            return false;
        }
        seekingLineEnd = false;
        end = p;
        return true;
    }

    /** Makes {@link #end} exact, for a step that does not watch for a line end itself. */
    protected final void findLineEnd(int p) {
        if (seekingLineEnd) {
            seekingLineEnd = false;
            end = Scan.lineEnd(in, p, end);
        }
    }

    /** Returns whether {@code p} is the end. */
    protected final boolean atEnd(int p) {
        return peek(p) < 0 || endsLine(p);
    }

    /** Returns the byte at {@code p}, or -1 at the end. */
    protected final int peek(int p) {
        if (p < end) {
            return in[p] & 0xFF;
        }
        // A call here, however rare, would make the JIT read every field again after each peek.
        wanted |= RAN_OUT;
        return -1;
    }

    /** Returns the character at {@code p}, or a negative number at the end or where the bytes are not UTF-8. */
    protected final int peekCodePoint(int p) {
        int codePoint = p < end ? Scan.codePoint(in, p, end) : Scan.CUT_SHORT;
        if (codePoint == Scan.CUT_SHORT) {
            reachEnd();
        }
        return codePoint;
    }

    /** Notes that a step would have gone on, and returns the end. */
    protected final int reachEnd() {
        wanted |= RAN_OUT;
        return end;
    }

    /** Returns whether {@code count} bytes are left at {@code p}. A negative count never is. */
    protected final boolean has(int p, long count) {
        if (count <= end - p) {
            return count >= 0;
        }
        if (wanted == 0) {
            wanted = p + Math.min(count, Long.MAX_VALUE - p);
        }
        return false;
    }

    /** Like {@link #has}, for a count that is not negative. */
    protected final boolean hasFixed(int p, int count) {
        return count <= end - p || has(p, count);
    }

    /** Returns whether the next one to eight bytes, with the bits of {@code fold} set, are those of a word. */
    protected final boolean lookingAt(int p, int length, long word, long fold) {
        long difference = (Scan.inputWord(in, p) | fold) ^ word;
        if (length <= end - p) {
            return difference << (Long.SIZE - length * Byte.SIZE) == 0;
        }
        if (Scan.first(difference) >= end - p) {
            reachEnd();
        }
        return false;
    }

    /**
     * Returns whether a byte from {@code first} to {@code last} stands alone before {@code stop}. Where the processor can
     * predict this, as for a flag or a dash, the next step need not wait for a search.
     */
    protected final boolean isAlone(int p, int first, int last, int stop) {
        return end - p > 1 && in[p + 1] == stop && in[p] >= first && in[p] <= last;
    }

    /** Returns the end of the decimal digits from {@code from} on. */
    protected final int skipDigits(int from) {
        // A loop reads fields anew on each pass.
        byte[] bytes = in;
        int to = end;
        for (int p = from; Scan.isBefore(p, to); p += Long.BYTES) {
            long stops = Decimals.nonDigits(Scan.inputWord(bytes, p));
            if (stops != 0) {
                p += Scan.first(stops);
                return p < to ? p : reachEnd();
            }
        }
        return reachEnd();
    }

    /** Returns the end of the run of bytes from {@code first} to {@code last}, which are printable ASCII. */
    protected final int skipBetween(int from, int first, int last) {
        byte[] bytes = in;
        int to = end;
        for (int p = from; Scan.isBefore(p, to); p += Long.BYTES) {
            long stops = HIGH ^ Scan.between(Scan.inputWord(bytes, p), first, last);
            if (stops != 0) {
                p += Scan.first(stops);
                return p < to ? p : reachEnd();
            }
        }
        return reachEnd();
    }

    /** Returns the end of the blanks from {@code from} on, or an earlier position near the input's end. */
    protected final int skipBlanks(int from) {
        byte[] bytes = in;
        int limit = end - (Long.BYTES - 1);
        int p = from;
        for (; Scan.isBefore(p, limit); p += Long.BYTES) {
            long others = Scan.wholeWord(bytes, p) ^ Scan.ONES * ' ';
            if (others != 0) {
                return p + Scan.first(others);
            }
        }
        return p;
    }

    /** Steps over a character that is not ASCII. */
    protected final int wideCharacter(int p) {
        int codePoint = peekCodePoint(p);
        return codePoint < 0x80 ? ~p : p + Scan.utf8Length(codePoint);
    }

    /** Steps over a character that is among {@code members}. */
    protected final int character(int p, CodePoints members) {
        int codePoint = peekCodePoint(p);
        return members.contains(codePoint) ? p + Scan.utf8Length(codePoint) : ~p;
    }

    /** Returns the byte at {@code p}. Like the wider reads, it is for bytes that the caller knows are there. */
    protected final long u8(int p) {
        return in[p] & 0xFF;
    }

    /** Returns the number of two bytes at {@code p}. */
    protected final long u16(int p, boolean littleEndian) {
        char number = (char) CHAR.get(in, p);
        return littleEndian ? number : Character.reverseBytes(number);
    }

    /** Returns the number of three bytes at {@code p}. */
    protected final long u24(int p, boolean littleEndian) {
        return littleEndian ? u16(p, true) | u8(p + 2) << 16 : u16(p, false) << 8 | u8(p + 2);
    }

    /** Returns the number of four bytes at {@code p}. */
    protected final long u32(int p, boolean littleEndian) {
        int number = (int) INT.get(in, p);
        return Integer.toUnsignedLong(littleEndian ? number : Integer.reverseBytes(number));
    }

    /** Returns the number of six bytes at {@code p}. */
    protected final long u48(int p, boolean littleEndian) {
        long first = u32(p, littleEndian);
        long last = u16(p + 4, littleEndian);
        return littleEndian ? first | last << 32 : first << 16 | last;
    }

    /** Returns the number of eight bytes at {@code p}. */
    protected final long u64(int p, boolean littleEndian) {
        long number = Scan.wholeWord(in, p);
        return littleEndian ? number : Long.reverseBytes(number);
    }

    /** Returns the number of {@code width} bytes that starts {@code skipped} bytes into the eight at {@code p}. */
    protected final long inWord(int p, int skipped, int width, boolean littleEndian) {
        int above = littleEndian ? Long.BYTES - skipped - width : skipped;
        return u64(p, littleEndian) << (above * Byte.SIZE) >>> (Long.SIZE - width * Byte.SIZE);
    }

    /** Returns a number of {@code bits} bits, with the highest as its sign. */
    protected static long signed(long number, int bits) {
        return number << (Long.SIZE - bits) >> (Long.SIZE - bits);
    }

    /** Steps over a number of seven bits a byte, leaving it in {@link #value}. More than 64 bits fail. */
    protected final int varint(int p, boolean highFirst) {
        long number = 0;
        for (int i = 0; i < MAX_VARINT_LENGTH; i++) {
            int next = peek(p + i);
            long group = next & 0x7F;
            boolean overflows = highFirst ? number >>> 57 != 0 : i == MAX_VARINT_LENGTH - 1 && group > 1;
            if (next < 0 || overflows) {
                break;
            }
            number = highFirst ? number << 7 | group : number | group << (7 * i);
            if (next < 0x80) {
                value = number;
                return p + i + 1;
            }
        }
        return ~p;
    }

    /** Steps over {@code count} bits, leaving them in {@link #value}. */
    protected final int bits(int p, int count) {
        int reach = bit + count;
        if (!has(p, (reach + 7) >>> 3)) {
            return ~p;
        }
        long aligned = Long.reverseBytes(Scan.inputWord(in, p)) << bit;
        if (reach > Long.SIZE) {
            aligned |= (in[p + Long.BYTES] & 0xFF) >>> (Byte.SIZE - bit);
        }
        value = aligned >>> (Long.SIZE - count);
        bit = reach & 7;
        return p + (reach >>> 3);
    }
}
