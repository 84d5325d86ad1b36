package dev.morsel.io;

import dev.morsel.bytes.Slice;
import dev.morsel.dsl.CharSet;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import dev.morsel.support.Regions;
import dev.morsel.support.Scan;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;

/** The bytes of a source that a {@link ByteReader} has at hand: a source array itself, or a buffer that slides. */
final class Window {
    /** How many consumed bytes survive a slide, for unreading. */
    static final int HISTORY = 16;

    /** Bytes at the buffer's end that stay empty, so that a word can be loaded at any byte of the input. */
    private static final int PADDING = Long.BYTES;

    final Source source = new Source();

    byte[] array = Source.NO_BYTES;
    /** The index of the next byte to read. */
    int next;
    /** The index after the last byte at hand. */
    int end;

    int bufferSize = 64 * 1024;
    int limit = 16 * 1024 * 1024;
    boolean foldsCrlf;

    private final Slice unread = new Slice();
    private final Slice wanted = new Slice();

    private byte[] buffer = Source.NO_BYTES;
    /** The index of the first byte at hand. */
    private int start;
    /** The offset in the source of index 0. */
    private long base;

    boolean inPlace;
    private boolean ended;
    private boolean closed;
    /** Whether a CR was held back, to see what follows it. */
    private boolean pendingCr;

    private long[] savePoints = new long[4];
    private int saveCount;

    /** Starts at the beginning of the source. */
    void begin() {
        byte[] memory = source.isMemory() && !foldsCrlf ? Regions.array(source.memory) : null;
        inPlace = memory != null;
        array = memory != null ? memory : buffer;
        start = inPlace ? Regions.offset(source.memory) : 0;
        next = start;
        end = inPlace ? start + source.memory.length() : 0;
        base = -start;
        ended = inPlace;
        closed = false;
        pendingCr = false;
        saveCount = 0;
    }

    /** Lets go of the source. Nothing is at hand afterwards, so every read comes to a check. */
    void detach(boolean closeSource) {
        closed = true;
        array = buffer;
        base += next;
        start = 0;
        next = 0;
        end = 0;
        saveCount = 0;
        try {
            source.detach(closeSource);
        } catch (IOException e) {
            throw Transfers.failure("close the source", e);
        }
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
    }

    boolean isUntouched() {
        return inPlace ? next == start : base + end == 0 && !pendingCr;
    }

    long position() {
        return base + next;
    }

    long remaining() {
        checkOpen();
        if (ended) {
            return (long) end - next;
        }
        long inSource = foldsCrlf ? -1 : source.remaining();
        return inSource < 0 ? -1 : inSource + end - next;
    }

    /** Fills until {@code count} unread bytes are at hand, and returns false if the source ends first. */
    boolean request(long count) {
        while (end - next < count) {
            if (!fill()) {
                return false;
            }
        }
        return true;
    }

    /** Fills until {@code length} unread bytes are at hand, and throws if the source ends first. */
    void require(int length) {
        if (length <= 0 || length > end - next) {
            checkOpen();
            Arguments.notNegative("length", length);
            if (!request(length)) {
                throw truncated(length, end - next, position());
            }
        }
    }

    /** Consumes bytes that need not be at hand. */
    void skipFar(long count) {
        checkOpen();
        Arguments.notNegative("count", count);
        if (count == 0) {
            return;
        }
        long from = position();
        long remaining = remaining();
        if (remaining >= 0 && remaining < count) {
            throw truncated(count, remaining, from);
        }
        if (remaining >= 0 && moveTo(from + count)) {
            return;
        }
        for (long left = count; left > 0; ) {
            if (!request(1)) {
                throw truncated(count, count - left, from);
            }
            int step = (int) Math.min(left, end - next);
            next += step;
            left -= step;
        }
    }

    boolean fill() {
        checkOpen();
        int before = end - next;
        while (!ended && end - next == before) {
            readOnce();
        }
        return end - next > before;
    }

    /** Moves to {@code position}, or returns false if that takes a seek that the source or a save point forbids. */
    boolean moveTo(long position) {
        if (position >= base + start && position <= base + end) {
            next = (int) (position - base);
            return true;
        }
        if (saveCount > 0 || foldsCrlf || source.remaining() < 0) {
            return false;
        }
        try {
            source.move(position - (base + end));
        } catch (IOException e) {
            throw Transfers.failure("seek to offset " + position, e);
        }
        base = position;
        next = 0;
        end = 0;
        ended = false;
        return true;
    }

    /** Fills until {@code delimiter} is at hand, and returns how many unread bytes precede it. */
    int distanceTo(byte[] delimiter) {
        wanted.wrap(delimiter, 0, Arguments.positive("the delimiter's length", delimiter.length));
        int searched = 0;
        do {
            int found = unread.wrap(array, next, end - next).indexOf(wanted, searched);
            if (found >= 0) {
                return found;
            }
            searched = Math.max(0, end - next - delimiter.length + 1);
        } while (fill());
        String hex = HexFormat.ofDelimiter(" ").withUpperCase().formatHex(delimiter);
        throw new ReadException("truncated: the input ends before the delimiter " + hex, position());
    }

    /** Fills until a run of bytes that are {@code inside} the set, or outside it, has ended; returns its length. */
    int runLength(CharSet set, boolean inside) {
        int length = 0;
        do {
            int at = next + length;
            while (at < end && set.contains(array[at]) == inside) {
                at++;
            }
            length = at - next;
        } while (next + length == end && fill());
        return length;
    }

    /** Fills until a CR or LF is at hand or the source ends, and returns how many unread bytes precede that. */
    int lineLength() {
        int length = 0;
        do {
            length = Scan.lineEnd(array, next + length, end) - next;
        } while (next + length == end && fill());
        return length;
    }

    void save() {
        checkOpen();
        if (saveCount == savePoints.length) {
            savePoints = Arrays.copyOf(savePoints, saveCount * 2);
        }
        savePoints[saveCount++] = position();
    }

    /** Returns the index of the newest save point. */
    int saved() {
        checkOpen();
        if (saveCount == 0) {
            throw new IllegalStateException("there is no save point");
        }
        return (int) (savePoints[saveCount - 1] - base);
    }

    /** Removes the newest save point, and returns its index. */
    int drop() {
        int index = saved();
        saveCount--;
        return index;
    }

    /** Returns the offset before which the reader may not go: that of the newest save point. */
    long floor() {
        return saveCount == 0 ? 0 : savePoints[saveCount - 1];
    }

    private void readOnce() {
        int oldest = saveCount == 0 ? next : (int) (savePoints[0] - base);
        int allowed = limit - (end - oldest);
        if (allowed <= 0) {
            throw new ReadException(
                    "the reader's limit of " + limit + " bytes held at once is reached; raise it with limit(bytes)",
                    base + oldest);
        }
        makeRoom(Math.max(0, oldest - HISTORY));
        int held = pendingCr ? 1 : 0;
        int count;
        try {
            count = source.read(array, end + held, Math.min(allowed, array.length - PADDING - end - held));
        } catch (IOException e) {
            throw Transfers.failure("read at offset " + (base + end), e);
        }
        ended = count < 0;
        end = foldsCrlf ? foldCrlf(end + held + Math.max(count, 0)) : end + Math.max(count, 0);
    }

    /** Leaves room for two bytes or more. It slides only when that frees as much as it copies, or else grows. */
    private void makeRoom(int keep) {
        int kept = end - keep;
        int capacity = array.length - PADDING;
        boolean full = capacity - end < 2;
        if (!full && keep < kept) {
            return;
        }
        if (full && keep <= kept + 1) {
            // The slack above the limit keeps sliding cheap for a reader that stays close to it.
            long most = Math.min(limit + limit / 4L + HISTORY + 2, Transfers.MAX_ARRAY);
            long size = Math.min(Math.max(Math.max(bufferSize, 2), 2L * capacity), most);
            if (size > capacity) {
                buffer = new byte[(int) Math.min(size + PADDING, Transfers.MAX_ARRAY)];
            }
        }
        System.arraycopy(array, keep, buffer, 0, kept);
        array = buffer;
        base += keep;
        next -= keep;
        end = kept;
    }

    /** Drops each CR that precedes an LF among the new bytes up to {@code newEnd}, and returns where they now end. */
    private int foldCrlf(int newEnd) {
        if (pendingCr) {
            array[end] = '\r';
        }
        pendingCr = !ended && array[newEnd - 1] == '\r';
        int stop = pendingCr ? newEnd - 1 : newEnd;
        int to = end;
        for (int from = end; from < stop; from++) {
            if (array[from] != '\r' || from + 1 == newEnd || array[from + 1] != '\n') {
                array[to++] = array[from];
            }
        }
        return to;
    }

    /** Sets the size at which the buffer starts. One that is not in use is given up. */
    void bufferSize(int size) {
        if (size != bufferSize && (inPlace || end == 0)) {
            buffer = Source.NO_BYTES;
            array = inPlace ? array : buffer;
        }
        bufferSize = size;
    }

    private static ReadException truncated(long wanted, long left, long offset) {
        return new ReadException("truncated: wanted " + wanted + " bytes, but " + left + " are left", offset);
    }
}
