package dev.morsel.io;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Utf8Stream;
import java.io.Closeable;
import java.io.InputStream;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Reads code points from text or from UTF-8 bytes, and knows the line and column of each. A byte-order mark is dropped,
 * and UTF-16 and UTF-32 are read by theirs. LF, CRLF and CR each end a line.
 *
 * <p>Malformed input throws {@link ReadException} when it is reached, unless {@link #replaceMalformed} is set. Not
 * thread-safe.
 */
public final class CodePointReader implements Closeable {
    /** The farthest that a reader peeks or unreads. */
    private static final int MOST_HELD = 1 << 24;

    private static final int BATCH = 256;

    // An entry is a code point, its width in the source, whether it ends a line, and its column.
    private static final int CODE_POINT = (1 << 21) - 1;
    private static final int WIDTH_SHIFT = 21;
    private static final int BREAK_SHIFT = 24;
    private static final int COLUMN_SHIFT = 25;

    private final CodePointDecoder decoder = new CodePointDecoder();

    /** A ring, indexed by position. */
    private long[] entries = new long[2 * BATCH];

    private long oldest;
    private long position;
    private long decoded;
    private long limit;
    private int history = 64 * 1024;

    private long line;
    /** The width of the entries from the position on. */
    private long widthAhead;

    private long decodedColumn;
    private boolean decodedReturn;

    private CodePointReader() {}

    /** Returns a reader of {@code source}, which must not change meanwhile. */
    public static CodePointReader of(CharSequence source) {
        return new CodePointReader().reset(source);
    }

    /** Returns a reader of {@code source}, which is not copied. */
    public static CodePointReader of(byte[] source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of the bytes that {@code source} shows now, which are not copied. */
    public static CodePointReader of(Slice source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of all of {@code source}. */
    public static CodePointReader of(Bytes source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of {@code source}. */
    public static CodePointReader of(InputStream source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of {@code source}. It waits for a channel that has nothing yet. */
    public static CodePointReader of(ReadableByteChannel source) {
        return of(ByteReader.of(source));
    }

    /** Opens a file. */
    public static CodePointReader of(Path source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader that goes on from where {@code source} stands, and consumes it some way ahead. */
    public static CodePointReader of(ByteReader source) {
        return new CodePointReader().reset(source);
    }

    /** Starts over, even after {@link #close}, keeping the settings but for the limit. The old source stays open. */
    public CodePointReader reset(CharSequence source) {
        decoder.reset(source);
        return begin();
    }

    /** Starts over, like {@link #reset(CharSequence)}. */
    public CodePointReader reset(ByteReader source) {
        decoder.reset(source);
        return begin();
    }

    /** Ends the input after at most {@code count} more code points. No UTF-8 beyond them is consumed from now on. */
    public CodePointReader limit(long count) {
        Arguments.notNegative("count", count);
        limit = position + Math.min(count, Long.MAX_VALUE - position);
        return this;
    }

    /** Sets how many code points can be unread: 65,536 by default, and 16,777,216 at most. */
    public CodePointReader history(int count) {
        oldest = Math.max(oldest, position - history);
        history = checkDistance("history", count);
        return this;
    }

    /** Sets whether each malformed sequence is read as U+FFFD. It may be set after an error, to go on. */
    public CodePointReader replaceMalformed(boolean enabled) {
        decoder.replaces = enabled;
        return this;
    }

    /** Consumes and returns the next code point, or returns -1 at the end. */
    public int read() {
        return request(0) ? step() : -1;
    }

    /** Reads at least one code point and at most {@code length}; returns how many, or -1 at the end. */
    public int read(int[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        decoder.input.checkOpen();
        if (length > 0 && !request(0)) {
            return -1;
        }
        int count = 0;
        while (count < length && position < limit && (position < decoded || decode(false))) {
            target[offset + count++] = step();
        }
        return count;
    }

    /** Returns the next code point, or -1 at the end. */
    public int peek() {
        return peek(0);
    }

    /** Returns the code point {@code distance} after the next one, or -1 past the end. */
    public int peek(int distance) {
        return request(checkDistance("distance", distance)) ? (int) entry(position + distance) & CODE_POINT : -1;
    }

    /** Copies the next {@code length} code points, or as many as there are; returns how many, or -1 at the end. */
    public int peek(int[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        int count = 0;
        for (int codePoint; count < length && (codePoint = peek(count)) >= 0; count++) {
            target[offset + count] = codePoint;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Steps back over the last code point. */
    public void unread() {
        unread(1);
    }

    /** Steps back over {@code count} code points, or over none if they are beyond the history or were forgotten. */
    public void unread(int count) {
        decoder.input.checkOpen();
        Arguments.notNegative("count", count);
        oldest = Math.max(oldest, position - history);
        if (count > position - oldest) {
            throw new IllegalStateException(
                    "cannot unread " + count + " code points: " + (position - oldest) + " are remembered");
        }
        for (int i = 0; i < count; i++) {
            long entry = entry(--position);
            line -= entry >>> BREAK_SHIFT & 1;
            widthAhead += entry >>> WIDTH_SHIFT & 7;
        }
    }

    /** Forgets what was read, so that it cannot be unread and takes no memory. */
    public void forget() {
        decoder.input.checkOpen();
        oldest = position;
    }

    /** Returns how many code points precede the next one. */
    public long position() {
        return position;
    }

    /** Returns where the next code point is in the source: in bytes, or in chars for a {@code CharSequence}. */
    public long offset() {
        return decoder.offset() - widthAhead;
    }

    /** Returns the line of the next code point, from 1. */
    public long line() {
        return line;
    }

    /** Returns the column of the next code point, from 1 in code points. */
    public long column() {
        return position < decoded ? entry(position) >>> COLUMN_SHIFT : decodedColumn;
    }

    /** Returns a new view that consumes the code points as UTF-8. Closing it does nothing. */
    public InputStream inputStream() {
        decoder.input.checkOpen();
        return new Utf8Stream() {
            @Override
            protected int next(int[] target, int length) {
                return CodePointReader.this.read(target, 0, length);
            }
        };
    }

    /** Closes the source. */
    @Override
    public void close() {
        decoded = position;
        decoder.input.close();
    }

    private CodePointReader begin() {
        oldest = 0;
        position = 0;
        decoded = 0;
        limit = Long.MAX_VALUE;
        line = 1;
        widthAhead = 0;
        decodedColumn = 1;
        decodedReturn = false;
        return this;
    }

    private int step() {
        long entry = entry(position++);
        line += entry >>> BREAK_SHIFT & 1;
        widthAhead -= entry >>> WIDTH_SHIFT & 7;
        return (int) entry & CODE_POINT;
    }

    /** Decodes until the code point {@code distance} after the next one is at hand, or returns false at the end. */
    private boolean request(int distance) {
        while (position + distance >= decoded) {
            if (!decode(true)) {
                return false;
            }
        }
        return position + distance < limit;
    }

    /** Decodes what is at hand, and returns whether there was any. With {@code wait}, one is waited or thrown for. */
    private boolean decode(boolean wait) {
        decoder.input.checkOpen();
        makeRoom();
        long first = decoded;
        for (long stop = Math.min(limit, first + BATCH); decoded < stop; ) {
            boolean needed = wait && decoded == first;
            int codePoint = decoder.next(needed);
            if (codePoint == CodePointDecoder.MALFORMED && needed) {
                throw malformed();
            }
            if (codePoint < 0) {
                break;
            }
            add(codePoint);
        }
        decoder.input.settle();
        return decoded > first;
    }

    private void add(int codePoint) {
        boolean lineEnd = codePoint == '\r' || codePoint == '\n';
        long breaks = codePoint == '\r' || (codePoint == '\n' && !decodedReturn) ? 1 : 0;
        entries[(int) decoded++ & (entries.length - 1)] =
                decodedColumn << COLUMN_SHIFT | breaks << BREAK_SHIFT | (long) decoder.width << WIDTH_SHIFT | codePoint;
        widthAhead += decoder.width;
        decodedColumn = lineEnd ? 1 : decodedColumn + 1;
        decodedReturn = codePoint == '\r';
    }

    private void makeRoom() {
        oldest = Math.max(oldest, position - history);
        if (decoded - oldest + BATCH > entries.length) {
            long[] larger = new long[2 * entries.length];
            for (long i = oldest; i < decoded; i++) {
                larger[(int) i & (larger.length - 1)] = entry(i);
            }
            entries = larger;
        }
    }

    private long entry(long at) {
        return entries[(int) at & (entries.length - 1)];
    }

    private ReadException malformed() {
        long itsLine = line;
        for (long i = position; i < decoded; i++) {
            itsLine += entry(i) >>> BREAK_SHIFT & 1;
        }
        return new ReadException(decoder.problem(), decoder.offset(), itsLine, decodedColumn);
    }

    private static int checkDistance(String name, int count) {
        if (count < 0 || count > MOST_HELD) {
            throw new IllegalArgumentException(name + " must be from 0 to " + MOST_HELD + ", but is " + count);
        }
        return count;
    }
}
