package dev.morsel.transport;

import java.time.Duration;

/**
 * Reads a stream, on one thread. A poll returns how much it delivered, which is 0 when nothing has arrived or the
 * subscriber is closed. What a handler is given is valid only until it returns, and it must not poll this subscriber.
 *
 * <p>If a handler throws, the exception reaches the caller and <b>the next poll delivers that message again</b>; those
 * before it stay consumed. To skip it, poll once with a limit of 1 and a handler that does nothing.
 */
public interface Subscriber extends AutoCloseable {
    /** Delivers up to {@code limit} whole messages, without waiting. */
    default int poll(MessageHandler handler, int limit) {
        return boundedPoll(handler, Long.MAX_VALUE, limit);
    }

    /**
     * Waits for a message, then delivers up to {@code limit}. Returns 0 if {@code timeout} passes first, the subscriber
     * is closed or the thread is interrupted.
     */
    default int poll(MessageHandler handler, int limit, IdleStrategy idle, Duration timeout) {
        int count = poll(handler, limit);
        if (count == 0) {
            long start = System.nanoTime();
            long patience = Backoff.nanos(timeout);
            idle.reset();
            while (count == 0
                    && !isClosed()
                    && !Thread.currentThread().isInterrupted()
                    && System.nanoTime() - start < patience) {
                idle.idle();
                count = poll(handler, limit);
            }
        }
        return count;
    }

    /** Delivers up to {@code limit} whole messages that end at or before {@code limitPosition}. */
    int boundedPoll(MessageHandler handler, long limitPosition, int limit);

    /** Delivers up to {@code limit} whole messages while the handler asks for more. An aborted one is not counted. */
    default int controlledPoll(ControlledHandler handler, int limit) {
        return boundedControlledPoll(handler, Long.MAX_VALUE, limit);
    }

    /** As {@link #controlledPoll}, for messages that end at or before {@code limitPosition}. */
    int boundedControlledPoll(ControlledHandler handler, long limitPosition, int limit);

    /** Delivers up to {@code limit} fragments as they are; {@link Header#flags()} tells where a message begins and ends. */
    int pollFragments(MessageHandler handler, int limit);

    /**
     * Delivers whole frames with their headers, padding included, in blocks of at most {@code maxLength} bytes, and
     * returns the bytes delivered. A padding frame that comes first is a block by itself, whatever its length.
     *
     * @throws IllegalArgumentException if {@code maxLength} is positive and the next frame alone is longer; it stays unread
     */
    int blockPoll(BlockHandler handler, int maxLength);

    /** Returns whether the stream has a publisher. */
    boolean isConnected();

    /** Returns the session ids of the stream's publishers, in a new array. */
    int[] sessions();

    /** Returns whether this subscriber is closed. */
    boolean isClosed();

    /** Closes this subscriber. Closing it again does nothing. */
    @Override
    void close();
}
