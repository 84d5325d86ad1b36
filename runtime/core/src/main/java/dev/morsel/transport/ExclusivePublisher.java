package dev.morsel.transport;

import dev.morsel.bytes.Bytes;

/** The only writer of its stream, for one thread. It is faster than a shared publisher, and can lay out frames itself. */
public interface ExclusivePublisher extends Publisher {
    /** Returns the id of the term in which position 0 lies. */
    int initialTermId();

    /** Returns the id of the term that the next frame goes to. */
    int termId();

    /** Returns the offset in that term of the next frame. */
    int termOffset();

    /**
     * Appends a padding frame with {@code length} bytes after its header, which subscribers skip. Returns the position
     * after it or a negative code.
     */
    long appendPadding(int length);

    /**
     * Appends whole frames, such as {@link Subscriber#blockPoll} gives, and returns the position after them or a negative
     * code.
     *
     * @throws IllegalArgumentException unless they fit in the term, and each has this publisher's session, stream and
     *     term id and the term offset at which it will lie; nothing was written
     */
    long offerBlock(Bytes buffer, int offset, int length);
}
