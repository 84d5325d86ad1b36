package dev.morsel.support;

import dev.morsel.bytes.Slice;

/**
 * One accessor's window on captured text. On the tape, text is a range of the input and the style of any escapes in it,
 * which are decoded only here.
 */
public final class Text {
    /** The text has no escapes. */
    public static final int PLAIN = 0;

    /** The text has the escapes of {@code quoted(json)}. */
    public static final int JSON = 1;

    /** The text has doubled quotes. */
    public static final int CSV = 2;

    /** The text has backslashes. */
    public static final int BACKSLASH = 3;

    private final Slice slice = new Slice();
    private byte[] decoded = new byte[0];

    /** Creates a window on nothing. */
    public Text() {}

    /** Returns a range as the tape stores it. */
    public static long range(int from, int to, long escapes) {
        return escapes << 62 | (long) from << 31 | to;
    }

    /** Writes a character as UTF-8 at {@code index}, and returns the index after it. */
    public static int encode(int codePoint, byte[] target, int index) {
        int length = Scan.utf8Length(codePoint);
        int rest = codePoint;
        for (int i = length - 1; i > 0; i--) {
            target[index + i] = (byte) (0x80 | (rest & 0x3F));
            rest >>>= 6;
        }
        target[index] = (byte) (length == 1 ? rest : (0xF00 >> length) | rest);
        return index + length;
    }

    static int from(long range) {
        return (int) (range >>> 31) & Integer.MAX_VALUE;
    }

    static int to(long range) {
        return (int) range & Integer.MAX_VALUE;
    }

    Slice of(byte[] in, long range) {
        if (range >>> 62 == PLAIN) {
            return Regions.point(slice, in, Regions.buffer(slice), from(range), to(range) - from(range));
        }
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
        int style = (int) (range >>> 62);
        if (decoded.length < to - at) {
            decoded = new byte[Math.max(to - at, (int) Math.min(2L * decoded.length, 1 << 30))];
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
