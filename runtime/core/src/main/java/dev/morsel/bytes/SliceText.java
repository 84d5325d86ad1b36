package dev.morsel.bytes;

import java.io.IOException;

/** Reads a slice as UTF-8 without allocating. */
final class SliceText {
    private static final char REPLACEMENT = '\uFFFD';

    private SliceText() {}

    /** Returns how many bytes {@code text} takes if the slice starts with it, or else -1. */
    static int matchedLength(Slice slice, CharSequence text) {
        int at = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            i += Character.charCount(codePoint);
            int rest = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
            int lead = rest == 0 ? codePoint : (0xFF80 >> rest) | (codePoint >> (6 * rest));
            if (at + rest >= slice.length() || slice.at(at++) != (byte) lead) {
                return -1;
            }
            while (rest-- > 0) {
                if (slice.at(at++) != (byte) (0x80 | ((codePoint >> (6 * rest)) & 0x3F))) {
                    return -1;
                }
            }
        }
        return at;
    }

    /** Appends the slice's text, replacing what is malformed as {@code new String(bytes, UTF_8)} does. */
    static void decode(Slice slice, Appendable target) throws IOException {
        int at = 0;
        while (at < slice.length()) {
            int lead = slice.at(at++) & 0xFF;
            if (lead < 0xC2 || lead > 0xF4) {
                target.append(lead < 0x80 ? (char) lead : REPLACEMENT);
                continue;
            }
            int missing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
            int codePoint = lead & (0x3F >> missing);
            int low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
            int high = lead == 0xF4 ? 0x8F : 0xBF;
            for (; missing > 0 && at < slice.length(); missing--, at++) {
                int next = slice.at(at) & 0xFF;
                if (next < low || next > high) {
                    break;
                }
                codePoint = codePoint << 6 | (next & 0x3F);
                low = 0x80;
                high = 0xBF;
            }
            if (missing > 0) {
                target.append(REPLACEMENT);
            } else if (Character.isBmpCodePoint(codePoint)) {
                target.append(Character.isSurrogate((char) codePoint) ? REPLACEMENT : (char) codePoint);
            } else {
                target.append(Character.highSurrogate(codePoint)).append(Character.lowSurrogate(codePoint));
            }
        }
    }
}
