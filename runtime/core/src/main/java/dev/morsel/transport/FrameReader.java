package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Varint;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.channels.ReadableByteChannel;

/** Cuts a channel into checked frames. Its memory grows with the bytes that came, never with a length they claim. */
final class FrameReader {
    private static final int FIRST_CAPACITY = 16 * 1024;

    private final ReadableByteChannel channel;
    private final int maxMessageLength;
    private final FrameBuffer buffer;
    private int start;
    private int end;
    private long position;
    private boolean ended;
    private int headerSize;
    private int messageLength;

    FrameReader(ReadableByteChannel channel, int maxMessageLength) {
        this.channel = channel;
        this.maxMessageLength = maxMessageLength;
        buffer = new FrameBuffer(FIRST_CAPACITY, maxMessageLength);
    }

    /** Reads until a whole frame is at hand, or the channel has no more for now. */
    boolean fill() throws IOException {
        while (!hasFrame()) {
            if (ended || !read()) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a whole frame is at hand without reading, and if so makes it the current one. */
    boolean hasFrame() throws StreamCorruptedException {
        Bytes bytes = buffer.bytes();
        long length = 0;
        int lengthSize = 0;
        byte next;
        do {
            if (lengthSize == FrameBuffer.MAX_LENGTH_SIZE) {
                throw corrupt("has a length of more than " + lengthSize + " bytes");
            }
            if (start + lengthSize == end) {
                return false;
            }
            next = bytes.getByte(start + lengthSize);
            length |= (next & 0x7FL) << (7 * lengthSize++);
        } while (next < 0);
        if (length > maxMessageLength) {
            throw corrupt("claims " + length + " bytes, above the maximum message length of " + maxMessageLength);
        }
        if (lengthSize != Varint.size(length)) {
            throw corrupt("has a length that is padded with zeros");
        }
        headerSize = lengthSize + FrameBuffer.CHECKSUM_SIZE;
        messageLength = (int) length;
        if (end - start < frameLength()) {
            return false;
        }
        int stated = bytes.getInt(start + lengthSize);
        int actual = buffer.checksum(start, lengthSize, messageLength);
        if (stated != actual) {
            throw corrupt(String.format("has the checksum %08x, but its content gives %08x", stated, actual));
        }
        return true;
    }

    /** Steps over the current frame. */
    void advance() {
        start += frameLength();
        position += frameLength();
    }

    Bytes bytes() {
        return buffer.bytes();
    }

    int frameOffset() {
        return start;
    }

    int frameLength() {
        return headerSize + messageLength;
    }

    int messageOffset() {
        return start + headerSize;
    }

    int messageLength() {
        return messageLength;
    }

    /** Returns the count of the channel's bytes before the current frame. */
    long position() {
        return position;
    }

    boolean hasEnded() {
        return ended;
    }

    private boolean read() throws IOException {
        if (start > 0) {
            buffer.bytes().putBytes(0, buffer.bytes(), start, end - start);
            end -= start;
            start = 0;
        }
        buffer.reserve(end + 1);
        int count = channel.read(buffer.range(end, buffer.bytes().capacity()));
        ended = count < 0;
        if (ended && end > 0) {
            throw new EOFException(
                    "the frame at byte " + position + " is truncated: the channel ends " + end + " bytes into it");
        }
        end += Math.max(0, count);
        return count > 0;
    }

    private StreamCorruptedException corrupt(String fault) {
        return new StreamCorruptedException("the frame at byte " + position + " " + fault);
    }
}
