package dev.morsel.internal.io;

import dev.morsel.bytes.Slice;
import dev.morsel.support.ByteWindow;
import java.util.Objects;

/** A window whose bytes are pushed into it. It grows as asked, so whoever feeds it keeps the limit. */
public final class FedWindow implements ByteWindow {
    private final Slice buffered = new Slice();

    byte[] array = new byte[0];
    int next;
    int end;

    private long position;

    /** Empties the window and starts again at position 0, keeping its memory. */
    public void reset() {
        next = 0;
        end = 0;
        position = 0;
    }

    /** Appends a copy of {@code chunk}. */
    public void feed(Slice chunk) {
        reserve(chunk.length());
        chunk.copyTo(array, end);
        end += chunk.length();
    }

    @Override
    public Slice buffered() {
        return buffered.wrap(array, next, end - next);
    }

    /** Returns false: more comes only by {@link #feed}. */
    @Override
    public boolean fill() {
        return false;
    }

    @Override
    public void skip(long count) {
        next += (int) Objects.checkIndex(count, end - next + 1L);
        position += count;
    }

    @Override
    public long position() {
        return position;
    }

    /** Makes room for {@code count} bytes at the end. It slides only when that frees as much as it copies. */
    void reserve(int count) {
        if (array.length - end >= count) {
            return;
        }
        int kept = end - next;
        long needed = (long) kept + count;
        if (needed > Transfers.MAX_ARRAY) {
            throw new IllegalStateException("a window cannot hold " + needed + " bytes");
        }
        boolean slide = next >= kept && needed <= array.length;
        long size = Math.min(Math.max(needed + kept, array.length + array.length / 2L), Transfers.MAX_ARRAY);
        byte[] target = slide ? array : new byte[(int) size];
        System.arraycopy(array, next, target, 0, kept);
        array = target;
        next = 0;
        end = kept;
    }
}
