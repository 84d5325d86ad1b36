package dev.morsel.support;

import dev.morsel.bytes.Slice;

/** A window that slides over a source: look at what is buffered, fill to see more, skip what is done with. */
public interface ByteWindow {
    /** Returns the unread bytes that are at hand, without I/O. The slice is reused, and always has an array. */
    Slice buffered();

    /** Makes {@link #buffered} longer by at least one byte, perhaps moving it, or returns false at the end. */
    boolean fill();

    /** Consumes {@code count} bytes. */
    void skip(long count);

    /** Returns the offset of the first unread byte, in the bytes of the source. */
    long position();
}
