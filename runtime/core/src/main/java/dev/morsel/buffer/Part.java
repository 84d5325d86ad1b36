package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import java.util.List;

/** A piece of a {@link ByteQueue}: first in, first out. Callers check every range and count first. */
abstract class Part {
    static final long UNBOUNDED = Long.MAX_VALUE;

    abstract long size();

    abstract long capacity();

    /** Returns whether it takes any write, by dropping or passing on what it cannot hold. */
    boolean overflows() {
        return false;
    }

    /** Returns the longest write that it takes now. */
    final long room() {
        return overflows() || capacity() == UNBOUNDED ? UNBOUNDED : capacity() - size();
    }

    /** Appends all of {@code source}, or none of it if that fails. */
    abstract void write(Slice source);

    /** Replaces bytes that are there. */
    abstract void writeAt(long index, Slice source);

    /** Copies bytes that are there. */
    abstract void readAt(long index, byte[] target, int offset, int length);

    /** Drops bytes from the front. It never fails, since the caller has taken them already. */
    abstract void skip(long count);

    /** Drops bytes from the back, to undo a write. It never fails. */
    abstract void truncate(long size);

    /** Drops everything, and gives back what held it. With {@code last}, the part is not used again. */
    abstract void clear(boolean last);

    /** Clears every part, even after one has failed. */
    static void clearAll(List<Part> parts, boolean last) {
        RuntimeException failure = null;
        for (int i = 0; i < parts.size(); i++) {
            try {
                parts.get(i).clear(last);
            } catch (RuntimeException e) {
                if (failure == null) {
                    failure = e;
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
