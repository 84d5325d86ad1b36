package dev.morsel.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.morsel.bytes.Slice;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Turns chunks in one charset into UTF-8, and remembers how many source bytes each output byte stands for. */
final class Transcoder {
    static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    private static final int STEP = 8192;

    final Charset charset;
    final FedWindow text = new FedWindow();

    /** In step with {@link #text}: the source bytes of each character, at its first byte. */
    private final FedWindow widths = new FedWindow();

    private final CharsetDecoder decoder;
    /** The size of a code unit for UTF-16 and UTF-32, and otherwise 0. */
    private final int unitSize;

    private final ByteBuffer input = ByteBuffer.allocate(STEP);
    private final CharBuffer chars = CharBuffer.allocate(2);
    private final Slice part = new Slice();
    /** Source bytes that gave no output, such as a shift sequence. They count towards the next character. */
    private long unassigned;

    Transcoder(Charset charset) {
        this.charset = charset;
        this.decoder = charset.newDecoder();
        boolean utf16 = charset.equals(UTF_16LE) || charset.equals(UTF_16BE);
        this.unitSize = utf16 ? 2 : charset.equals(UTF_32LE) || charset.equals(UTF_32BE) ? 4 : 0;
    }

    void reset() {
        text.reset();
        widths.reset();
        decoder.reset();
        input.clear();
        unassigned = 0;
    }

    /** Takes a start of {@code chunk}, and returns its length. A character that is cut short waits for the next. */
    int accept(Slice chunk) {
        int count = Math.min(chunk.length(), input.remaining());
        part.wrap(chunk, 0, count).copyTo(input);
        input.flip();
        if (unitSize == 0) {
            decodeByCharset();
        } else {
            decodeUnits();
        }
        input.compact();
        return count;
    }

    /** Ends the input: a character that is cut short is malformed. */
    void finish() {
        if (input.position() > 0) {
            emit(-1, input.position());
            input.clear();
        }
    }

    /** Returns the source bytes behind a range of the unread text. */
    long sourceLength(int from, int to) {
        long sum = 0;
        for (int i = widths.next + from; i < widths.next + to; i++) {
            sum += widths.array[i] & 0xFF;
        }
        return sum;
    }

    void skip(long count) {
        text.skip(count);
        widths.skip(count);
    }

    /** The JDK's decoders would swallow the unit after a lone surrogate, which may be a line end. */
    private void decodeUnits() {
        boolean little = charset.equals(UTF_16LE) || charset.equals(UTF_32LE);
        input.order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        while (input.remaining() >= unitSize) {
            int at = input.position();
            int codePoint = unitSize == 2 ? input.getChar(at) : input.getInt(at);
            int width = unitSize;
            if (unitSize == 2 && Character.isHighSurrogate((char) codePoint)) {
                if (input.remaining() < 4) {
                    return;
                }
                if (Character.isLowSurrogate(input.getChar(at + 2))) {
                    codePoint = Character.toCodePoint((char) codePoint, input.getChar(at + 2));
                    width = 4;
                }
            }
            emit(codePoint, width);
            input.position(at + width);
        }
    }

    /** Goes a character at a time, which is the only way to learn from a decoder what each one took. */
    private void decodeByCharset() {
        while (input.hasRemaining()) {
            int start = input.position();
            CoderResult result = decoder.decode(input, chars.clear().limit(1), false);
            if (result.isOverflow() && chars.position() == 0) {
                result = decoder.decode(input, chars.clear(), false);
            }
            unassigned += input.position() - start;
            if (chars.flip().hasRemaining()) {
                for (int i = 0; i < chars.limit(); ) {
                    int codePoint = Character.codePointAt(chars, i);
                    emit(codePoint, 0);
                    i += Character.charCount(codePoint);
                }
            } else if (result.isError()) {
                int length = malformedLength(result.length());
                emit(-1, length);
                input.position(input.position() + length);
            } else {
                return;
            }
        }
    }

    /** Stops a malformed sequence short of a line end, so that the next line is still read. */
    private int malformedLength(int reported) {
        for (int length = 1; length < reported; length++) {
            byte next = input.get(input.position() + length);
            if (next == '\n' || next == '\r') {
                return length;
            }
        }
        return reported;
    }

    private void emit(int codePoint, int width) {
        text.reserve(Utf8.MAX_LENGTH);
        widths.reserve(Utf8.MAX_LENGTH);
        int start = text.end;
        if (Character.isValidCodePoint(codePoint) && !Utf8.isSurrogate(codePoint)) {
            text.end = Utf8.encode(codePoint, text.array, start);
        } else {
            text.array[text.end++] = Utf8Window.MALFORMED;
        }
        unassigned += width;
        for (int i = start; i < text.end; i++) {
            int share = (int) Math.min(unassigned, 0xFF);
            widths.array[widths.end++] = (byte) share;
            unassigned -= share;
        }
    }
}
