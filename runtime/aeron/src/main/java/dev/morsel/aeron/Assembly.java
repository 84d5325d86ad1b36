package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;

/**
 * Joins one session's fragments behind a copy of the first one's header. The last fragment is not counted in, so that it
 * can be delivered again when a handler aborts or throws.
 *
 * <p>Aeron cannot go back, so this also keeps the fragments' headers: a poll for fragments or blocks can then be shown
 * those that a poll for whole messages took and did not deliver.
 */
final class Assembly {
    private static final long NONE = -1;

    private Bytes buffer = Bytes.allocate(0);
    private int end;
    private long nextPosition = NONE;

    private Bytes headers = Bytes.allocate(0);
    private int headersEnd;
    private Bytes frame = Bytes.allocate(0);

    // The first fragment that no handler has been shown.
    private int unshownHeader;
    private int unshownPayload;
    private long unshownPosition = NONE;

    /**
     * Takes the fragment at {@code offset}, which ends at {@code position}. Returns the length of the message that it
     * completes, or -1. A fragment whose start was not seen, as after joining late, is dropped.
     */
    int add(Bytes term, int offset, int length, int flags, long position) {
        if ((flags & Header.BEGIN) != 0) {
            end = copy(0, term, offset - Header.LENGTH, Header.LENGTH + length);
            headersEnd = 0;
            unshownHeader = 0;
            unshownPayload = Header.LENGTH;
            unshownPosition = position - Frames.aligned(Header.LENGTH + length);
            keepHeader(term, offset, position);
        } else if (position - Frames.aligned(Header.LENGTH + length) != nextPosition) {
            nextPosition = NONE;
        } else if ((flags & Header.END) == 0) {
            end = copy(end, term, offset, length);
            keepHeader(term, offset, position);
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

    /** Takes a fragment that a handler has been shown, in case the rest is polled as a whole message. */
    void addShown(Bytes term, int offset, int length, int flags, long position) {
        if ((flags & Header.END) == 0) {
            add(term, offset, length, flags, position);
            unshownHeader = headersEnd;
            unshownPayload = end;
            unshownPosition = position;
        }
    }

    /** Returns whether fragments that no handler has been shown lie just before {@code position}. */
    boolean hasUnshown(long position) {
        return position == nextPosition && unshownHeader < headersEnd;
    }

    /** Returns a copy of the first such fragment's frame, from index 0. */
    Bytes unshownFrame() {
        int frameLength = unshownFrameLength();
        frame = withRoom(frame, 0, Frames.aligned(frameLength));
        frame.putBytes(0, headers, unshownHeader, Header.LENGTH);
        frame.putBytes(Header.LENGTH, buffer, unshownPayload, frameLength - Header.LENGTH);
        frame.fill(frameLength, Frames.aligned(frameLength) - frameLength, (byte) 0);
        return frame;
    }

    int unshownFrameLength() {
        return headers.getInt(unshownHeader);
    }

    /** Returns the position after that frame. */
    long unshownEnd() {
        return unshownPosition + Frames.aligned(unshownFrameLength());
    }

    /** Moves past that frame. */
    void markShown() {
        unshownPosition = unshownEnd();
        unshownPayload += unshownFrameLength() - Header.LENGTH;
        unshownHeader += Header.LENGTH;
    }

    private void keepHeader(Bytes term, int offset, long position) {
        headers = withRoom(headers, headersEnd, Header.LENGTH);
        headers.putBytes(headersEnd, term, offset - Header.LENGTH, Header.LENGTH);
        headersEnd += Header.LENGTH;
        nextPosition = position;
    }

    private int copy(int at, Bytes term, int offset, int length) {
        buffer = withRoom(buffer, at, length);
        buffer.putBytes(at, term, offset, length);
        return at + length;
    }

    /** Returns {@code bytes}, or a larger copy of what is before {@code at}, with room for {@code length} more. */
    private static Bytes withRoom(Bytes bytes, int at, int length) {
        if (at + length <= bytes.capacity()) {
            return bytes;
        }
        Bytes larger = Bytes.allocate(Math.max(at + length, 2 * bytes.capacity()));
        larger.putBytes(0, bytes, 0, at);
        return larger;
    }
}
