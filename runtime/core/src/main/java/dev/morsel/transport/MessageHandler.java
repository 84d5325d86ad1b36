package dev.morsel.transport;

import dev.morsel.bytes.Bytes;

/** Receives messages from a {@link Subscriber}. */
@FunctionalInterface
public interface MessageHandler {
    /** Handles the message in the given range. The bytes and the header are valid only during the call. */
    void onMessage(Bytes buffer, int offset, int length, Header header);
}
