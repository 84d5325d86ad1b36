package dev.morsel.transport;

import java.time.Duration;

/** The settings of a framed channel. Each method returns a changed copy. */
public final class FrameOptions {
    private static final int LONGEST_MESSAGE = 1 << 30;
    private static final FrameOptions DEFAULTS = new FrameOptions(16 << 20, Duration.ofSeconds(10));

    final int maxMessageLength;
    final Duration sendTimeout;

    private FrameOptions(int maxMessageLength, Duration sendTimeout) {
        this.maxMessageLength = maxMessageLength;
        this.sendTimeout = sendTimeout;
    }

    /** Returns messages of at most 16 MiB and a send timeout of 10 seconds. */
    public static FrameOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the limit on a message, from 1 byte to 1 GiB. Give both ends the same. */
    public FrameOptions maxMessageLength(int length) {
        if (length < 1 || length > LONGEST_MESSAGE) {
            throw new IllegalArgumentException(
                    "the maximum message length " + length + " is not from 1 to " + LONGEST_MESSAGE);
        }
        return new FrameOptions(length, sendTimeout);
    }

    /** Sets how long {@code send} and {@code close} wait for the channel. */
    public FrameOptions sendTimeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("the send timeout " + timeout + " is negative");
        }
        return new FrameOptions(maxMessageLength, timeout);
    }
}
