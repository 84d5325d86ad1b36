package dev.morsel.transport;

import dev.morsel.bytes.Bytes;

/** Receives messages from a {@link Subscriber}, and says after each how the poll goes on. */
@FunctionalInterface
public interface ControlledHandler {
    /** What a poll does after a message. */
    enum Action {
        /** Stop, and deliver this message again on the next poll. */
        ABORT,
        /** Stop, with this message consumed. */
        BREAK,
        /** Publish the position after this message now, and go on. */
        COMMIT,
        /** Go on, and publish the position when the poll ends. */
        CONTINUE
    }

    /** Handles the message in the given range. The bytes and the header are valid only during the call. */
    Action onMessage(Bytes buffer, int offset, int length, Header header);
}
