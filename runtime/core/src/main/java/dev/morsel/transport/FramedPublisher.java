package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.bytes.Varint;
import dev.morsel.internal.claim.ClaimSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.WritableByteChannel;

/**
 * Writes messages to a byte channel, for a {@link FramedSubscriber}. It belongs to one thread, and has one claim open
 * at a time. On a blocking channel every call blocks as the channel does, and no timeout applies.
 *
 * <p>A position counts the bytes of the channel. There are no terms, sessions or fragments: their ids are 0, and reserved
 * values are not carried. If the channel fails, the publisher is closed and {@code send} names the cause.
 */
public final class FramedPublisher extends AbstractPublisher {
    private static final int FIRST_CAPACITY = 4096;
    /** Every message starts here, and its header is put just before it. */
    private static final int MESSAGE_OFFSET = FrameBuffer.MAX_HEADER_SIZE;

    private final WritableByteChannel channel;
    private final FrameOptions options;
    private final FrameBuffer frame;
    private final FrameWriter writer;
    private Claims claims;
    private long position;
    private boolean claimed;
    private boolean closed;

    /** Writes to {@code channel} with the default options. */
    public FramedPublisher(WritableByteChannel channel) {
        this(channel, FrameOptions.defaults());
    }

    /** Writes to {@code channel}. */
    public FramedPublisher(WritableByteChannel channel, FrameOptions options) {
        super(options.sendTimeout, false);
        this.channel = channel;
        this.options = options;
        frame = new FrameBuffer(FIRST_CAPACITY, options.maxMessageLength);
        writer = new FrameWriter(channel);
        claims = new Claims();
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, long reservedValue) {
        long result = reserve(checkMessage(buffer, offset, length));
        if (result < 0) {
            return result;
        }
        frame.bytes().putBytes(MESSAGE_OFFSET, buffer, offset, length);
        return write(length);
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, ReservedValue reservedValue) {
        return offer(buffer, offset, length, 0L);
    }

    @Override
    public long offer(
            Bytes first,
            int firstOffset,
            int firstLength,
            Bytes second,
            int secondOffset,
            int secondLength,
            ReservedValue reservedValue) {
        int length = checkMessage(first, firstOffset, firstLength, second, secondOffset, secondLength);
        long result = reserve(length);
        if (result < 0) {
            return result;
        }
        frame.bytes().putBytes(MESSAGE_OFFSET, first, firstOffset, firstLength);
        frame.bytes().putBytes(MESSAGE_OFFSET + firstLength, second, secondOffset, secondLength);
        return write(length);
    }

    @Override
    public long offer(Slice[] parts, ReservedValue reservedValue) {
        int length = checkMessage(parts);
        long result = reserve(length);
        if (result < 0) {
            return result;
        }
        int offset = MESSAGE_OFFSET;
        for (Slice part : parts) {
            part.copyTo(frame.bytes(), offset);
            offset += part.length();
        }
        return write(length);
    }

    @Override
    public long tryClaim(int length, Claim claim) {
        checkClaim(length, claim);
        long result = reserve(length);
        if (result >= 0) {
            claimed = true;
            if (claims.isOutgrown()) {
                claims = new Claims();
            }
            claims.open(claim, MESSAGE_OFFSET, length);
        }
        return result;
    }

    @Override
    public int sessionId() {
        return 0;
    }

    @Override
    public int streamId() {
        return 0;
    }

    @Override
    public int termLength() {
        return 0;
    }

    @Override
    public long position() {
        return isClosed() ? CLOSED : position;
    }

    /** Returns room for one more message, or none while the channel has not taken all of the last. */
    @Override
    public long positionLimit() {
        boolean ready = writer.flush();
        return isClosed() ? CLOSED : position + (ready ? frameLength(maxMessageLength()) : 0);
    }

    @Override
    public long maxPosition() {
        return Long.MAX_VALUE;
    }

    @Override
    public int maxPayloadLength() {
        return options.maxMessageLength;
    }

    @Override
    public int maxMessageLength() {
        return options.maxMessageLength;
    }

    @Override
    public boolean isConnected() {
        return !isClosed();
    }

    @Override
    public boolean isClosed() {
        return closed || writer.failure() != null || !channel.isOpen();
    }

    /**
     * Waits, for at most the send timeout, until the channel has taken every accepted message, and closes the channel.
     *
     * @throws UncheckedIOException if the last message could not be written whole
     */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (channel) {
            drain();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    protected String explain(long result) {
        IOException failure = writer.failure();
        return failure == null ? "" : "the channel failed: " + failure;
    }

    private void drain() throws IOException {
        IdleStrategy idle = IdleStrategy.backingOff();
        long start = System.nanoTime();
        while (!writer.flush()) {
            IOException failure = writer.failure();
            if (failure != null || System.nanoTime() - start >= Backoff.nanos(options.sendTimeout)) {
                String cause = failure != null
                        ? explain(CLOSED)
                        : "the channel did not take it within " + options.sendTimeout.toMillis() + " ms";
                throw new IOException("the message that ends at byte " + position + " is cut short: " + cause, failure);
            }
            idle.idle();
        }
    }

    /** Makes room for a message, and returns the position after it or a negative code. */
    private long reserve(int length) {
        if (claimed) {
            throw new IllegalStateException("a framed channel has one claim at a time: commit or abort it first");
        }
        boolean ready = writer.flush();
        if (isClosed()) {
            return CLOSED;
        }
        if (!ready) {
            return BACK_PRESSURED;
        }
        frame.reserve(MESSAGE_OFFSET + length);
        return position + frameLength(length);
    }

    private long write(int length) {
        int lengthSize = Varint.size(length);
        int checksumOffset = MESSAGE_OFFSET - FrameBuffer.CHECKSUM_SIZE;
        int start = checksumOffset - lengthSize;
        Varint.LOW_FIRST.write(frame.bytes(), start, length);
        frame.bytes().putInt(checksumOffset, frame.checksum(start, lengthSize, length));
        if (!writer.write(frame.range(start, MESSAGE_OFFSET + length))) {
            return CLOSED;
        }
        position += frameLength(length);
        return position;
    }

    private static int frameLength(int messageLength) {
        return Varint.size(messageLength) + FrameBuffer.CHECKSUM_SIZE + messageLength;
    }

    private final class Claims extends ClaimSource {
        Claims() {
            super(frame.bytes());
        }

        boolean isOutgrown() {
            return memory.capacity() < frame.bytes().capacity();
        }

        @Override
        public void commit(int offset, int length, long reservedValue) {
            claimed = false;
            if (write(length) < 0) {
                throw new SendException("message not sent: " + explain(CLOSED), CLOSED);
            }
        }

        @Override
        public void abort(int offset, int length) {
            claimed = false;
        }
    }
}
