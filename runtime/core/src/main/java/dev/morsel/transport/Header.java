package dev.morsel.transport;

/**
 * The frame around a message, valid only during the call that was given it. A reassembled message has the fields of its
 * first frame, but both flags, the length of one frame that holds it all, and the position after its last frame.
 */
public interface Header {
    /** The bytes in a frame before its payload. */
    int LENGTH = 32;

    /** The flag of a message's first frame. */
    int BEGIN = 0x80;

    /** The flag of a message's last frame. */
    int END = 0x40;

    /** Returns the stream's position after this frame, which is what its publisher was given. */
    long position();

    /** Returns the length of the frame, header included, before it is aligned to 32 bytes. */
    int frameLength();

    /** Returns the version of the frame format. */
    int version();

    /** Returns the flags, from 0 to 255: see {@link #BEGIN} and {@link #END}. */
    int flags();

    /** Returns the type of the frame, which is 1 for data. */
    int type();

    /** Returns where the frame starts in its term. */
    int termOffset();

    /** Returns the {@linkplain Publisher#sessionId() session} that wrote the frame. */
    int sessionId();

    /** Returns the id of the stream. */
    int streamId();

    /** Returns the id of the frame's term. */
    int termId();

    /** Returns the value that the publisher set, or 0. */
    long reservedValue();
}
