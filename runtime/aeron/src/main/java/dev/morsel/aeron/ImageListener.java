package dev.morsel.aeron;

/**
 * Hears publishers come and go. Aeron calls one publisher's stream, as a subscriber sees it, an image. These methods run
 * inside a poll, on its thread, and what they throw reaches its caller.
 */
public interface ImageListener {
    /** A session's messages will be delivered from {@code position}. The source is its address, or {@code aeron:ipc}. */
    default void onAvailable(int sessionId, long position, String source) {}

    /**
     * A session has gone, and was read up to {@code position}.
     *
     * @param endOfStream whether its publisher closed and all it sent was read; if not, it died or was cut off
     */
    default void onUnavailable(int sessionId, long position, boolean endOfStream) {}

    /**
     * A session's messages between two positions will never come, since this subscriber fell too far behind or was cut
     * off. By default this throws, so that no loss is quiet; the next poll goes on after the gap.
     */
    default void onLoss(int sessionId, long fromPosition, long toPosition) {
        throw new MessageLossException(sessionId, fromPosition, toPosition);
    }
}
