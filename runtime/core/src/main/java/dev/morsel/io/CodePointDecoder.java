package dev.morsel.io;

import dev.morsel.internal.io.Utf8;
import dev.morsel.support.Scan;
import org.jspecify.annotations.Nullable;

/** Takes code points one at a time from text or bytes. */
final class CodePointDecoder {
    /** The source has ended. */
    static final int END = -1;
    /** More must be read from the source, and the caller would rather not wait. */
    static final int LATER = -2;
    /** What comes next is not a character. It is not consumed. */
    static final int MALFORMED = -3;

    final TextInput input = new TextInput();
    boolean replaces;
    /** The bytes or chars of the source that the last code point took. */
    int width;

    private @Nullable CharSequence text;
    private int textIndex;

    void reset(ByteReader source) {
        input.reset(source);
        text = null;
    }

    void reset(CharSequence source) {
        input.reset();
        text = source;
        textIndex = source.length() > 0 && source.charAt(0) == '\uFEFF' ? 1 : 0;
    }

    /** Returns the offset of the next code point in the source. */
    long offset() {
        return text != null ? textIndex : input.position();
    }

    /** Consumes and returns the next code point, or returns one of the three constants. */
    int next(boolean wait) {
        if (text != null) {
            return nextOf(text);
        }
        int codePoint;
        do {
            codePoint = input.next < input.end ? Scan.codePoint(input.array, input.next, input.end) : Scan.CUT_SHORT;
            if (codePoint == Scan.CUT_SHORT && !wait) {
                return LATER;
            }
        } while (codePoint == Scan.CUT_SHORT && input.fill());
        if (input.next == input.end) {
            return END;
        }
        if (codePoint < 0 && !replaces) {
            return MALFORMED;
        }
        int length = codePoint < 0 ? malformedLength() : Scan.utf8Length(codePoint);
        width = input.sourceLength(length);
        input.next += length;
        return codePoint < 0 ? Utf8.REPLACEMENT : codePoint;
    }

    /** Says what is wrong, after {@link #MALFORMED}. */
    String problem() {
        return text != null
                ? String.format("the surrogate U+%04X lacks its other half", (int) text.charAt(textIndex))
                : "malformed " + input.charset().name();
    }

    private int nextOf(CharSequence source) {
        if (textIndex >= source.length()) {
            return END;
        }
        int codePoint = Character.codePointAt(source, textIndex);
        if (Utf8.isSurrogate(codePoint) && !replaces) {
            return MALFORMED;
        }
        width = Character.charCount(codePoint);
        textIndex += width;
        return Utf8.isSurrogate(codePoint) ? Utf8.REPLACEMENT : codePoint;
    }

    /** Returns the longest start of a character that is there, or one byte, as the Unicode standard recommends. */
    private int malformedLength() {
        int length = 1;
        while (input.next + length < input.end
                && Scan.codePoint(input.array, input.next, input.next + length + 1) == Scan.CUT_SHORT) {
            length++;
        }
        return length;
    }
}
