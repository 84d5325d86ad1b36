package dev.morsel.message;

import dev.morsel.internal.io.Utf8;
import dev.morsel.internal.memory.Words;
import dev.morsel.support.Scan;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Measures and writes characters as UTF-8 without allocating. */
final class Utf8Text {
    private Utf8Text() {}

    /** Returns the number of bytes. Half a surrogate pair has no UTF-8 form, and throws. */
    static long length(CharSequence text, String field) {
        int chars = text.length();
        int all = 0;
        for (int i = 0; i < chars; i++) {
            all |= text.charAt(i);
        }
        return all < 0x80 ? chars : lengthBeyondAscii(text, field);
    }

    /** Writes a byte for each character, and returns whether that was right because all are ASCII. */
    static boolean putAscii(byte @Nullable [] array, ByteBuffer direct, int at, CharSequence text, int chars) {
        int all = 0;
        if (array != null) {
            for (int i = 0; i < chars; i++) {
                char c = text.charAt(i);
                all |= c;
                array[at + i] = (byte) c;
            }
            return all < 0x80;
        }
        // Each write off the heap has checks of its own, so gather a word first.
        for (int from = 0; from < chars; from += Long.BYTES) {
            int size = Math.min(Long.BYTES, chars - from);
            long word = 0;
            for (int i = 0; i < Long.BYTES; i++) {
                if (i < size) {
                    char c = text.charAt(from + i);
                    all |= c;
                    word |= (long) c << (i * Byte.SIZE);
                }
            }
            Words.put(null, direct, at + from, size, word);
        }
        return all < 0x80;
    }

    /** Writes text that has been measured. */
    static void put(byte @Nullable [] array, ByteBuffer direct, int start, CharSequence text) {
        int at = start;
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            i += Character.charCount(codePoint);
            int size = Scan.utf8Length(codePoint);
            Words.put(array, direct, at, size, Words.utf8(codePoint, size));
            at += size;
        }
    }

    /** Returns text that has been measured at no more than 8 bytes, as a little-endian number. */
    static long pack(CharSequence text) {
        long word = 0;
        int shift = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            i += Character.charCount(codePoint);
            int size = Scan.utf8Length(codePoint);
            word |= Integer.toUnsignedLong(Words.utf8(codePoint, size)) << shift;
            shift += size * Byte.SIZE;
        }
        return word;
    }

    private static long lengthBeyondAscii(CharSequence text, String field) {
        long length = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = Character.codePointAt(text, i);
            if (Utf8.isSurrogate(codePoint)) {
                throw new MessageException(field, "the text has half a surrogate pair at index " + i);
            }
            i += Character.charCount(codePoint);
            length += Scan.utf8Length(codePoint);
        }
        return length;
    }
}
