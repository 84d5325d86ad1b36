package dev.morsel.support;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.Words;

/**
 * One accessor's window on captured text. On the tape, text is a range of the input and the style of any escapes in it,
 * which are decoded only here.
 */
public final class Text {
    /** The text has no escapes. A style lies in the sign bits of a range's start and length. */
    public static final long PLAIN = 0;

    /** The text has the escapes of {@code quoted(json)}. */
    public static final long JSON = 1L << 31;

    /** The text has doubled quotes. */
    public static final long CSV = 1L << 63;

    /** The text has backslashes. */
    public static final long BACKSLASH = JSON | CSV;

    private final Slice slice = new Slice();
    private byte[] decoded = new byte[0];

    /** Creates a window on nothing. */
    public Text() {}

    /** Returns a range as the tape stores it. */
    public static long range(int from, int to, long escapes) {
        return (long) (to - from) << 32 | from | escapes;
    }

    /** Writes a character as UTF-8 at {@code index}, and returns the index after it. */
    public static int encode(int codePoint, byte[] target, int index) {
        int length = Scan.utf8Length(codePoint);
        int bytes = Words.utf8(codePoint, length);
        for (int i = 0; i < length; i++) {
            target[index + i] = (byte) (bytes >>> (i * Byte.SIZE));
        }
        return index + length;
    }

    static boolean isPlain(long range) {
        return ((int) range | (int) (range >>> 32)) >= 0;
    }

    static int from(long range) {
        return (int) range & Integer.MAX_VALUE;
    }

    static int to(long range) {
        return from(range) + ((int) (range >>> 32) & Integer.MAX_VALUE);
    }

    Slice of(byte[] in, long range) {
        int from = (int) range;
        int length = (int) (range >>> 32);
        return (from | length) >= 0 ? slice.wrap(in, from, length) : ofEscaped(in, range);
    }

    private Slice ofEscaped(byte[] in, long range) {
        int length = decode(in, range);
        return slice.wrap(decoded, 0, length);
    }

    /** Returns what {@link #decode} wrote. */
    byte[] decoded() {
        return decoded;
    }

    /** Returns the decoded length, which is never more than the range's. The escapes are known to be well formed. */
    int decode(byte[] in, long range) {
        int at = from(range);
        int to = to(range);
        long style = range & BACKSLASH;
        // An engine may take the result as its input, which has at least a word.
        int needed = Math.max(to - at, Long.BYTES);
        if (decoded.length < needed) {
            decoded = new byte[Math.max(needed, (int) Math.min(2L * decoded.length, 1 << 30))];
        }
        int length = 0;
        while (at < to) {
            int escape = style == PLAIN ? to : Scan.indexOf(in, at, to, (byte) (style == CSV ? '"' : '\\'));
            System.arraycopy(in, at, decoded, length, escape - at);
            length += escape - at;
            if (escape == to) {
                break;
            }
            byte kind = in[escape + 1];
            at = escape + 2;
            if (style == JSON && kind == 'u') {
                char unit = hexUnit(in, at);
                boolean isPair = Character.isHighSurrogate(unit);
                length = encode(isPair ? Character.toCodePoint(unit, hexUnit(in, at + 6)) : unit, decoded, length);
                at += isPair ? 10 : 4;
            } else {
                if (style == BACKSLASH && kind != '"' && kind != '\\') {
                    decoded[length++] = '\\';
                }
                decoded[length++] = style == JSON ? unescaped(kind) : kind;
            }
        }
        return length;
    }

    private static byte unescaped(byte kind) {
        return switch (kind) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            default -> kind;
        };
    }

    private static char hexUnit(byte[] in, int at) {
        return (char) Decimals.parseLong(in, at, at + 4, 16, 0, 0);
    }
}
