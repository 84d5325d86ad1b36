package dev.morsel.parse;

import dev.morsel.grammar.Printable;
import dev.morsel.support.Scan;
import java.util.Locale;

/** Shows the input around a place, with a caret under it. */
final class Excerpts {
    static final String INDENT = "    ";

    private static final int BYTES_BEFORE = 60;
    private static final int BYTES_AFTER = 30;
    private static final int HEX_EACH_SIDE = 8;

    private Excerpts() {}

    /** Where {@code transcoded}, a malformed byte only marks a fault, and was never in the source. */
    static String text(byte[] bytes, int from, int at, int to, boolean transcoded) {
        int lineStart = Place.lineStart(bytes, Math.max(from, at - BYTES_BEFORE - 1), at);
        int lineEnd = Scan.lineEnd(bytes, at, (int) Math.min(to, at + BYTES_AFTER + 1L));
        int first = wholeCharacter(bytes, Math.max(lineStart, at - BYTES_BEFORE), lineStart, at);
        int last = wholeCharacter(bytes, (int) Math.min(lineEnd, (long) at + BYTES_AFTER), at, lineEnd);
        String before = (first > lineStart ? "..." : "") + shown(bytes, first, at, to, transcoded);
        String after = shown(bytes, at, last, to, transcoded) + (last < lineEnd ? "..." : "");
        return INDENT + before + after + "\n" + INDENT + " ".repeat(width(before)) + "^";
    }

    /** {@code offset} is that of {@code at} in the source. */
    static String hex(byte[] bytes, int from, int at, int to, long offset) {
        int first = Math.max(from, at - HEX_EACH_SIDE);
        int last = (int) Math.min(to, (long) at + HEX_EACH_SIDE);
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%08X ", offset - (at - first)));
        String caret = " ".repeat(line.length() + 3 * (at - first) + 1) + "^^";
        StringBuilder ascii = new StringBuilder();
        for (int i = first; i < last; i++) {
            line.append(String.format(Locale.ROOT, " %02X", bytes[i]));
            ascii.append(bytes[i] >= ' ' && bytes[i] < 0x7F ? (char) bytes[i] : '.');
        }
        return INDENT + line + (at == last ? "     |" : "  |") + ascii + "|\n" + INDENT + caret;
    }

    /** Moves a cut forwards, off the middle of a character. */
    private static int wholeCharacter(byte[] bytes, int cut, int least, int most) {
        int at = cut;
        while (at > least && at < most && at < cut + 3 && (bytes[at] & 0xC0) == 0x80) {
            at++;
        }
        return at;
    }

    private static String shown(byte[] bytes, int from, int to, int end, boolean transcoded) {
        StringBuilder text = new StringBuilder();
        for (int at = from; at < to; ) {
            int codePoint = Scan.codePoint(bytes, at, end);
            if (codePoint >= 0) {
                text.append(Printable.escape(codePoint));
            } else {
                text.append(transcoded ? "\uFFFD" : Printable.hex(bytes[at] & 0xFF));
            }
            at += Scan.utf8Length(codePoint);
        }
        return text.toString();
    }

    /** Returns the columns that a terminal gives the text: none for a combining mark, two for CJK and emoji. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int c) {
        return (c >= 0x2E80 && c <= 0xA4CF)
                || (c >= 0xAC00 && c <= 0xD7A3)
                || (c >= 0xF900 && c <= 0xFAFF)
                || (c >= 0xFF01 && c <= 0xFF60)
                || (c >= 0x1F300 && c <= 0x1FAFF)
                || (c >= 0x20000 && c <= 0x3FFFD);
    }
}
