package dev.morsel.buffer;

import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;
import dev.morsel.internal.io.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;

/**
 * An editable text in a scratch file, which may be larger than memory. Indexes and sizes count code points, and a lone
 * surrogate is stored as U+FFFD. The heap holds one block of the file, and a few bytes for each other block. An edit
 * reads and writes at most a few blocks beyond what it inserts, however long the text is.
 *
 * <p>If the file fails, a delete has changed nothing, and an insert has put in a start of its text, as {@link #size}
 * tells. Not thread-safe.
 */
public final class TextBuffer implements AutoCloseable {
    private static final int BLOCK_BYTES = 32 * 1024;
    private static final int BATCH = 2048;

    private final Pages pages;
    private final int[] batch = new int[BATCH];
    private final char[] chars = new char[BATCH];
    private boolean closed;

    private TextBuffer(Storage storage, int blockBytes) {
        Arguments.atLeast("blockBytes", blockBytes, 16);
        pages = new Pages(storage, blockBytes);
    }

    /** Returns an empty text with blocks of 32 KiB, in a file that is private to the user and gone after closing. */
    public static TextBuffer file(Path directory) {
        return file(directory, BLOCK_BYTES);
    }

    /** Like {@link #file(Path)}, with blocks of {@code blockBytes}. A code point takes four. */
    public static TextBuffer file(Path directory, int blockBytes) {
        return new TextBuffer(Storage.temporary(directory), blockBytes);
    }

    /** Returns an empty text in the caller's own file, which must be empty. Closing leaves it empty and open. */
    public static TextBuffer file(SeekableByteChannel channel, int blockBytes) {
        return new TextBuffer(Storage.of(channel), blockBytes);
    }

    /** Returns how many code points it holds. */
    public long size() {
        if (closed) {
            throw new IllegalStateException("the TextBuffer is closed");
        }
        return pages.size;
    }

    /** Returns whether it holds no text. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** Inserts {@code text} before the code point at {@code index}, and returns how many code points that was. */
    public long insert(long index, CharSequence text) {
        checkPlace(index);
        long at = index;
        for (int i = 0; i < text.length(); ) {
            int room = Math.min(pages.makeRoom(at), BATCH);
            int count = 0;
            while (count < room && i < text.length()) {
                int codePoint = Character.codePointAt(text, i);
                i += Character.charCount(codePoint);
                batch[count++] = Utf8.isSurrogate(codePoint) ? Utf8.REPLACEMENT : codePoint;
            }
            pages.insert(at, batch, count);
            at += count;
        }
        return at - index;
    }

    /**
     * Inserts all that {@code source} gives, and returns how many code points that was. Room is made before each read,
     * so after a failure the text has what was taken from the source, but for half of a surrogate pair.
     */
    public long insert(long index, Reader source) {
        checkPlace(index);
        long at = index;
        int held = 0;
        for (boolean ended = false; !ended; ) {
            // Each char gives at most one code point, if a high surrogate waits for what follows it.
            int room = Math.min(pages.makeRoom(at), BATCH - 1);
            int read = read(source, held, Math.max(1, room - held));
            ended = read < 0;
            int length = held + Math.max(read, 0);
            int count = 0;
            int i = 0;
            while (count < room && i < length && (ended || i + 1 < length || !Character.isHighSurrogate(chars[i]))) {
                int codePoint = Character.codePointAt(chars, i, length);
                i += Character.charCount(codePoint);
                batch[count++] = Utf8.isSurrogate(codePoint) ? Utf8.REPLACEMENT : codePoint;
            }
            pages.insert(at, batch, count);
            at += count;
            held = length - i;
            System.arraycopy(chars, i, chars, 0, held);
        }
        return at - index;
    }

    /** Removes {@code count} code points at {@code index}. */
    public void remove(long index, long count) {
        Objects.checkFromIndexSize(index, count, size());
        if (count > 0) {
            pages.delete(index, count);
        }
    }

    /** Removes all text, and gives back the disk space. */
    public void clear() {
        checkPlace(0);
        pages.clear(false);
    }

    /** Returns the code point at {@code index}. */
    public int codePointAt(long index) {
        pages.read(Objects.checkIndex(index, size()), batch, 0, 1);
        return batch[0];
    }

    /** Copies up to {@code length} code points from {@code index}; returns how many, or -1 at the end. */
    public int readAt(long index, int[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        Objects.checkFromToIndex(0, index, Long.MAX_VALUE);
        int count = (int) Math.min(length, Math.max(0, size() - index));
        pages.read(index, target, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Appends {@code count} code points at {@code index} to {@code target}, and returns that. */
    public StringBuilder appendTo(long index, long count, StringBuilder target) {
        Objects.checkFromIndexSize(index, count, size());
        for (long done = 0; done < count; ) {
            int step = readAt(index + done, batch, 0, (int) Math.min(count - done, BATCH));
            for (int i = 0; i < step; i++) {
                if (Character.isBmpCodePoint(batch[i])) {
                    target.append((char) batch[i]);
                } else {
                    target.append(Character.highSurrogate(batch[i])).append(Character.lowSurrogate(batch[i]));
                }
            }
            done += step;
        }
        return target;
    }

    /** Returns a view that reads from {@code index} on. Edits do not move it, and closing it leaves this open. */
    public Reader reader(long index) {
        return new TextViews.CharsOut(this, checkPlace(index));
    }

    /** Returns a view like {@link #reader}, in UTF-8. */
    public InputStream inputStream(long index) {
        return new TextViews.BytesOut(this, checkPlace(index));
    }

    /** Returns a view that inserts from {@code index} on. It holds back only an unfinished character, until closed. */
    public Writer writer(long index) {
        return new TextViews.CharsIn(this, checkPlace(index));
    }

    /** Returns a view like {@link #writer}, in UTF-8. Malformed input is an {@link IOException} with its offset. */
    public OutputStream outputStream(long index) {
        return new TextViews.BytesIn(this, checkPlace(index));
    }

    /** Gives up the text and its file. Any later use throws {@link IllegalStateException}. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pages.clear(true);
        }
    }

    private long checkPlace(long index) {
        return Objects.checkIndex(index, size() + 1);
    }

    private int read(Reader source, int offset, int length) {
        try {
            return source.read(chars, offset, length);
        } catch (IOException e) {
            throw Transfers.failure("read the text to insert", e);
        }
    }
}
