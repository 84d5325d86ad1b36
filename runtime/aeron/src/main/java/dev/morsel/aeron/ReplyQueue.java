package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import org.agrona.DirectBuffer;

/**
 * Holds replies between the duty cycle that read them and the poll that delivers them, so that {@code send} can keep the
 * session going without calling a handler, and a handler can send. An entry is a position, a header and the message.
 */
final class ReplyQueue {
    private static final int PREFIX = Long.BYTES + Header.LENGTH;
    private static final int FULL = 64 << 20;

    private final FrameHeader header = new FrameHeader();
    private byte[] array = new byte[4096];
    private Bytes bytes = Bytes.wrap(array);
    private int head;
    private int tail;
    private boolean delivering;

    boolean isFull() {
        return tail - head >= FULL;
    }

    void add(DirectBuffer buffer, int offset, int length, io.aeron.logbuffer.Header frame) {
        reserve(PREFIX + length);
        bytes.putLong(tail, frame.position());
        frame.buffer().getBytes(frame.offset(), array, tail + Long.BYTES, Header.LENGTH);
        Frames.describeWhole(bytes, tail + Long.BYTES, length);
        buffer.getBytes(offset, array, tail + PREFIX, length);
        tail += PREFIX + length;
    }

    int poll(MessageHandler handler, int limit) {
        if (delivering) {
            throw new IllegalStateException("a handler must not poll its own client");
        }
        int count = 0;
        delivering = true;
        try {
            for (; count < limit && head < tail; count++) {
                header.wrap(bytes, head + Long.BYTES, bytes.getLong(head));
                int length = header.frameLength() - Header.LENGTH;
                handler.onMessage(bytes, head + PREFIX, length, header);
                head += PREFIX + length;
            }
        } finally {
            delivering = false;
        }
        if (head == tail) {
            head = 0;
            tail = 0;
        }
        return count;
    }

    /** A handler may be reading the oldest entry, and then nothing moves within its array. */
    private void reserve(int length) {
        if (length <= array.length - tail) {
            return;
        }
        int used = tail - head;
        int wanted = 2 * (used + length);
        byte[] old = array;
        if (delivering || wanted > array.length) {
            array = new byte[Math.max(wanted, array.length)];
            bytes = Bytes.wrap(array);
        }
        System.arraycopy(old, head, array, 0, used);
        head = 0;
        tail = used;
    }
}
