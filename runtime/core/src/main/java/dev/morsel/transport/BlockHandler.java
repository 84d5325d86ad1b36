package dev.morsel.transport;

import dev.morsel.bytes.Bytes;

/** Receives whole frames, headers included, from {@link Subscriber#blockPoll}. */
@FunctionalInterface
public interface BlockHandler {
    /** Handles the frames in the given range, all of one session and term. They are valid only during the call. */
    void onBlock(Bytes buffer, int offset, int length, int sessionId, int termId);
}
