package dev.morsel.transport;

import dev.morsel.transport.ControlledHandler.Action;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SelectableChannel;
import java.time.Duration;
import java.util.Objects;

/**
 * Reads what a {@link FramedPublisher} wrote to a byte channel. On a blocking channel a poll blocks until it has a
 * message. After the channel's end, polls return 0 and {@link #isConnected()} is false.
 *
 * <p>A frame that is too long, truncated or fails its checksum closes the channel, as does an I/O error. The poll that
 * meets it has delivered every message before it, and throws an {@link UncheckedIOException} that names the place.
 */
public final class FramedSubscriber implements Subscriber {
    private final ReadableByteChannel channel;
    private final FrameReader frames;
    private final FramedHeader header = new FramedHeader();
    private boolean closed;
    private boolean polling;

    /** Reads from {@code channel} with the default options. */
    public FramedSubscriber(ReadableByteChannel channel) {
        this(channel, FrameOptions.defaults());
    }

    /** Reads from {@code channel}. */
    public FramedSubscriber(ReadableByteChannel channel, FrameOptions options) {
        this.channel = channel;
        frames = new FrameReader(channel, options.maxMessageLength);
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalStateException on a socket or pipe in blocking mode, whose read no timeout can end
     */
    @Override
    public int poll(MessageHandler handler, int limit, IdleStrategy idle, Duration timeout) {
        if (channel instanceof SelectableChannel selectable && selectable.isBlocking() && !isClosed()) {
            throw new IllegalStateException(
                    "a blocking channel cannot keep a timeout: call configureBlocking(false), or poll without one");
        }
        return Subscriber.super.poll(handler, limit, idle, timeout);
    }

    @Override
    public int boundedPoll(MessageHandler handler, long limitPosition, int limit) {
        if (!begin()) {
            return 0;
        }
        try {
            int count = 0;
            while (count < limit && next(count == 0, limitPosition)) {
                handler.onMessage(frames.bytes(), frames.messageOffset(), frames.messageLength(), header());
                frames.advance();
                count++;
            }
            return count;
        } finally {
            polling = false;
        }
    }

    @Override
    public int boundedControlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        if (!begin()) {
            return 0;
        }
        try {
            int count = 0;
            Action action = Action.CONTINUE;
            while (action != Action.BREAK && count < limit && next(count == 0, limitPosition)) {
                action = handler.onMessage(frames.bytes(), frames.messageOffset(), frames.messageLength(), header());
                if (action == Action.ABORT) {
                    break;
                }
                frames.advance();
                count++;
            }
            return count;
        } finally {
            polling = false;
        }
    }

    /** Delivers whole messages, as a channel has no fragments. */
    @Override
    public int pollFragments(MessageHandler handler, int limit) {
        return poll(handler, limit);
    }

    /** Delivers frames as they are on the channel, each as a block of its own, up to {@code maxLength} bytes in all. */
    @Override
    public int blockPoll(BlockHandler handler, int maxLength) {
        if (!begin()) {
            return 0;
        }
        try {
            long start = frames.position();
            while (next(frames.position() == start, start + maxLength)) {
                handler.onBlock(frames.bytes(), frames.frameOffset(), frames.frameLength(), 0, 0);
                frames.advance();
            }
            if (frames.position() == start && maxLength > 0 && next(false, Long.MAX_VALUE)) {
                throw new IllegalArgumentException("the next frame, of " + frames.frameLength()
                        + " bytes, does not fit in a block of " + maxLength);
            }
            return (int) (frames.position() - start);
        } finally {
            polling = false;
        }
    }

    @Override
    public boolean isConnected() {
        return !isClosed() && !frames.hasEnded();
    }

    @Override
    public int[] sessions() {
        return new int[isConnected() ? 1 : 0];
    }

    @Override
    public boolean isClosed() {
        return closed || !channel.isOpen();
    }

    /** Closes the channel. */
    @Override
    public void close() {
        closed = true;
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns whether to poll, in which case the caller must clear {@link #polling} afterwards. */
    private boolean begin() {
        if (closed) {
            return false;
        }
        if (polling) {
            throw new IllegalStateException("a handler must not poll its own subscriber");
        }
        polling = true;
        return true;
    }

    /** Only a poll that has delivered nothing may read, since a read can block. */
    private boolean next(boolean mayRead, long limitPosition) {
        try {
            return !isClosed() && (mayRead ? frames.fill() : frames.hasFrame()) && endPosition() <= limitPosition;
        } catch (IOException e) {
            closed = true;
            try {
                channel.close();
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw new UncheckedIOException(Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
        }
    }

    private Header header() {
        return header.describe(endPosition(), frames.messageLength());
    }

    private long endPosition() {
        return frames.position() + frames.frameLength();
    }
}
