package dev.morsel.internal.io;

import dev.morsel.support.Scan;
import dev.morsel.support.Text;

/** Writes code points as UTF-8. */
public final class Utf8 {
    /** The most bytes that a code point takes. */
    public static final int MAX_LENGTH = 4;
    /** Stands for what is not a character. */
    public static final int REPLACEMENT = 0xFFFD;

    private Utf8() {}

    /** Returns whether {@code codePoint} is half of a UTF-16 pair, which UTF-8 cannot hold. */
    public static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    /** Returns how many bytes {@code text} takes. */
    public static long length(CharSequence text) {
        long length = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            length += Scan.utf8Length(codePoint);
            i += Character.charCount(codePoint);
        }
        return length;
    }

    /** Writes {@code text} at {@code index}, with U+FFFD for a lone surrogate, and returns the index after it. */
    public static int encode(CharSequence text, byte[] target, int index) {
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            index = encode(codePoint, target, index);
            i += Character.charCount(codePoint);
        }
        return index;
    }

    /** Writes {@code codePoint} at {@code index}, or U+FFFD for a surrogate, and returns the index after it. */
    public static int encode(int codePoint, byte[] target, int index) {
        return Text.encode(isSurrogate(codePoint) ? REPLACEMENT : codePoint, target, index);
    }
}
