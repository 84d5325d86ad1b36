package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;

/**
 * Joins one session's fragments behind a copy of the first one's header. The last fragment is not counted in, so that it
 * can be delivered again when a handler aborts or throws.
 */
final class Assembly {
    private static final long NONE = -1;

    private Bytes buffer = Bytes.allocate(0);
    private int end;
    private long nextPosition = NONE;

    /**
     * Takes the fragment at {@code offset}, which ends at {@code position}. Returns the length of the message that it
     * completes, or -1. A fragment whose start was not seen, as after joining late, is dropped.
     */
    int add(Bytes term, int offset, int length, int flags, long position) {
        if ((flags & Header.BEGIN) != 0) {
            end = copy(0, term, offset - Header.LENGTH, Header.LENGTH + length);
            nextPosition = position;
        } else if (position - Frames.aligned(Header.LENGTH + length) != nextPosition) {
            nextPosition = NONE;
        } else if ((flags & Header.END) == 0) {
            end = copy(end, term, offset, length);
            nextPosition = position;
        } else {
            int messageLength = copy(end, term, offset, length) - Header.LENGTH;
            Frames.describeWhole(buffer, 0, messageLength);
            return messageLength;
        }
        return -1;
    }

    /** Returns the header, and after it the message. */
    Bytes buffer() {
        return buffer;
    }

    private int copy(int at, Bytes term, int offset, int length) {
        if (at + length > buffer.capacity()) {
            Bytes larger = Bytes.allocate(Math.max(at + length, 2 * buffer.capacity()));
            larger.putBytes(0, buffer, 0, at);
            buffer = larger;
        }
        buffer.putBytes(at, term, offset, length);
        return at + length;
    }
}
