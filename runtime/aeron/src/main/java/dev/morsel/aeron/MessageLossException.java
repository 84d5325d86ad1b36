package dev.morsel.aeron;

/** A subscriber missed part of a session. It stays usable: its next poll goes on after the gap. */
public final class MessageLossException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int sessionId;
    private final long fromPosition;
    private final long toPosition;

    MessageLossException(int sessionId, long fromPosition, long toPosition) {
        super("lost " + (toPosition - fromPosition) + " bytes of session " + sessionId + ", from position "
                + fromPosition + " to " + toPosition + ": the subscriber fell too far behind or was cut off");
        this.sessionId = sessionId;
        this.fromPosition = fromPosition;
        this.toPosition = toPosition;
    }

    /** Returns the session that has the gap. */
    public int sessionId() {
        return sessionId;
    }

    /** Returns the position after the last message that was delivered. */
    public long fromPosition() {
        return fromPosition;
    }

    /** Returns the position at which the gap ends. */
    public long toPosition() {
        return toPosition;
    }
}
