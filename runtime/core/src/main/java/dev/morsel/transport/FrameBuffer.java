package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Growing memory for the frames of a channel. A frame is a varint length, a CRC32C and the message. */
final class FrameBuffer {
    static final int CHECKSUM_SIZE = Integer.BYTES;
    static final int MAX_LENGTH_SIZE = 5;
    static final int MAX_HEADER_SIZE = MAX_LENGTH_SIZE + CHECKSUM_SIZE;

    private final CRC32C crc = new CRC32C();
    private final int maxCapacity;
    private byte[] array;
    private Bytes bytes;
    private ByteBuffer channelView;

    FrameBuffer(int firstCapacity, int maxMessageLength) {
        maxCapacity = maxMessageLength + MAX_HEADER_SIZE;
        array = new byte[firstCapacity];
        bytes = Bytes.wrap(array);
        channelView = ByteBuffer.wrap(array);
    }

    Bytes bytes() {
        return bytes;
    }

    /** Returns a range for a channel to read or write. */
    ByteBuffer range(int from, int to) {
        return channelView.limit(to).position(from);
    }

    /** Makes room for {@code capacity} bytes, and keeps the content. */
    void reserve(int capacity) {
        if (capacity > array.length) {
            array = Arrays.copyOf(array, (int) Math.min(maxCapacity, Math.max(capacity, 2L * array.length)));
            bytes = Bytes.wrap(array);
            channelView = ByteBuffer.wrap(array);
        }
    }

    /** Covers the length too, so that neither a changed length nor a run of zeros passes for a frame. */
    int checksum(int frameOffset, int lengthSize, int messageLength) {
        crc.reset();
        crc.update(array, frameOffset, lengthSize);
        crc.update(array, frameOffset + lengthSize + CHECKSUM_SIZE, messageLength);
        return (int) crc.getValue();
    }
}
