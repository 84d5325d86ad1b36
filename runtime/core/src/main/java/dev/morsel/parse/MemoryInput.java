package dev.morsel.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Utf8;
import dev.morsel.internal.io.Utf8Window;
import dev.morsel.support.Regions;
import dev.morsel.support.Scan;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An input that is all in memory. An array is read in place; anything else is copied into a reused window, all of it or
 * only as much as a prefix turns out to need.
 */
final class MemoryInput extends Subject {
    static final int ALL = Integer.MAX_VALUE;

    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

    private enum Kind {
        UTF_8,
        CHARS,
        TRANSCODED
    }

    private final boolean binary;
    private final Place start = new Place();
    private final Slice marked = new Slice();
    private byte[] window = new byte[0];
    private @Nullable Utf8Window transcoded;
    private Kind kind = Kind.UTF_8;

    /** The length of a byte-order mark before {@link #from}, in the source's units. */
    private int markLength;

    MemoryInput(boolean binary) {
        this.binary = binary;
    }

    static MemoryInput of(Slice range, boolean binary) {
        MemoryInput input = new MemoryInput(binary);
        input.load(Source.arrayOf(range), Regions.offset(range), range.length());
        return input;
    }

    /** Returns whether a range of text may start with a byte-order mark. */
    static boolean mayHaveMark(byte[] bytes, int offset, int length) {
        return length >= 2 && bytes[offset] <= 0;
    }

    @SuppressWarnings("ReferenceEquality") // Storing a reference costs a write barrier.
    void load(byte[] bytes, int offset, int length) {
        if (array != bytes) {
            array = bytes;
        }
        if (kind != Kind.UTF_8) {
            kind = Kind.UTF_8;
        }
        from = offset;
        to = offset + length;
        markLength = 0;
        if (!binary && mayHaveMark(bytes, offset, length)) {
            obeyMark();
        }
    }

    /** Loads up to {@code most} bytes of a range that starts at an absolute index. */
    void load(ByteBuffer buffer, int index, int length, int most) {
        int count = Math.min(length, most);
        reserve(count);
        buffer.get(index, window, 0, count);
        load(window, 0, count);
    }

    /** Loads up to about {@code most} chars. Half of a surrogate pair becomes a byte that no text grammar matches. */
    void load(CharSequence text, int most) {
        int length = text.length();
        int count = Math.min(length, most);
        markLength = !binary && count > 0 && text.charAt(0) == '\uFEFF' ? 1 : 0;
        reserve(count);
        byte[] bytes = window;
        int i = markLength;
        for (char c; i < count && (c = text.charAt(i)) < 0x80; i++) {
            bytes[i] = (byte) c;
        }
        int size = i;
        while (i < count) {
            int codePoint = Character.codePointAt(text, i);
            i += Character.charCount(codePoint);
            reserve(size + (long) Utf8.MAX_LENGTH);
            if (Utf8.isSurrogate(codePoint)) {
                window[size++] = Utf8Window.MALFORMED;
            } else {
                size = Utf8.encode(codePoint, window, size);
            }
        }
        kind = Kind.CHARS;
        array = window;
        from = markLength;
        to = size;
    }

    @Override
    long startOffset() {
        return markLength;
    }

    @Override
    Place startPlace() {
        return start;
    }

    @Override
    long sourceLength(int first, int last) {
        if (kind == Kind.TRANSCODED && transcoded != null) {
            return transcoded.sourceLength(first - from, last - from);
        }
        long length = kind == Kind.CHARS ? Scan.countCodePoints(array, first, last) : last - first;
        for (int at = first; kind == Kind.CHARS && at < last; at++) {
            length += (array[at] & 0xF8) == 0xF0 ? 1 : 0;
        }
        return length;
    }

    @Override
    @Nullable
    Charset charset() {
        return kind == Kind.CHARS ? null : kind == Kind.TRANSCODED && transcoded != null ? transcoded.charset() : UTF_8;
    }

    private void obeyMark() {
        long word = Scan.word(array, from);
        if (to - from >= 3 && (word & 0xFFFFFF) == 0xBFBBEF) {
            markLength = 3;
            from += 3;
        } else if ((short) word == (short) 0xFEFF
                || (short) word == (short) 0xFFFE
                || (to - from >= 4 && (int) word == 0xFFFE0000)) {
            Utf8Window text = transcoded == null ? new Utf8Window() : transcoded;
            transcoded = text.resetForFeeding(null);
            text.feed(marked.wrap(array, from, to - from));
            text.end();
            Slice bytes = text.buffered();
            kind = Kind.TRANSCODED;
            markLength = (int) text.position();
            array = Source.arrayOf(bytes);
            from = Regions.offset(bytes);
            to = from + bytes.length();
        }
    }

    private void reserve(long size) {
        if (size > window.length) {
            if (size > MAX_ARRAY) {
                throw new IllegalArgumentException("the input is longer than an array can be; parse it as a stream");
            }
            window = Arrays.copyOf(window, (int) Math.min(MAX_ARRAY, Math.max(size + Long.BYTES, 2L * window.length)));
        }
    }
}
