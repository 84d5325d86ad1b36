package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.parse.View;

/**
 * Writes messages to a stream. {@code send} waits, and succeeds or throws. {@code offer} and {@code tryClaim} never
 * wait: they return the stream's position after the message, or a negative code, in which case nothing was written.
 *
 * <p>Each carrier says whether threads may share its publishers.
 */
public interface Publisher extends AutoCloseable {
    /** There is no subscriber. */
    long NOT_CONNECTED = -1;

    /** A subscriber is too far behind; try again later. */
    long BACK_PRESSURED = -2;

    /** The carrier did some housekeeping, such as moving to the next term; try again at once. */
    long ADMIN_ACTION = -3;

    /** The publisher is closed. */
    long CLOSED = -4;

    /** The stream has reached {@link #maxPosition()}, and takes no more. */
    long MAX_POSITION_EXCEEDED = -5;

    /** Returns the name of a negative code, or a position in decimal. */
    static String resultName(long result) {
        if (result >= 0 || result < MAX_POSITION_EXCEEDED) {
            return Long.toString(result);
        }
        return switch ((int) result) {
            case (int) NOT_CONNECTED -> "NOT_CONNECTED";
            case (int) BACK_PRESSURED -> "BACK_PRESSURED";
            case (int) ADMIN_ACTION -> "ADMIN_ACTION";
            case (int) CLOSED -> "CLOSED";
            default -> "MAX_POSITION_EXCEEDED";
        };
    }

    /**
     * Encodes {@code record} in place and returns the position after it. A message above one frame is fragmented.
     *
     * @throws SendException if it could not be sent by the deadline; nothing was written
     * @throws IllegalArgumentException if it is longer than {@link #maxMessageLength()}
     */
    <R, V extends View> long send(Encoder<R, V> encoder, R record);

    /** Sends {@code view}, as {@link #send(Encoder, Object)} sends a record. */
    <R, V extends View> long send(Encoder<R, V> encoder, V view);

    /** Sends a range of {@code buffer}, as {@link #send(Encoder, Object)} sends a record. */
    long send(Bytes buffer, int offset, int length);

    /**
     * Offers a range of {@code buffer} as one message, and returns the position after it or a negative code.
     *
     * @throws IllegalArgumentException if it is longer than {@link #maxMessageLength()}
     */
    default long offer(Bytes buffer, int offset, int length) {
        return offer(buffer, offset, length, 0L);
    }

    /** Offers a message with {@code reservedValue} in each of its frames. */
    long offer(Bytes buffer, int offset, int length, long reservedValue);

    /** Offers a message with a reserved value that is computed from each of its frames. */
    long offer(Bytes buffer, int offset, int length, ReservedValue reservedValue);

    /** Offers two ranges as one message. */
    default long offer(
            Bytes first, int firstOffset, int firstLength, Bytes second, int secondOffset, int secondLength) {
        return offer(first, firstOffset, firstLength, second, secondOffset, secondLength, ReservedValue.ZERO);
    }

    /** Offers two ranges as one message, with a reserved value that is computed from each of its frames. */
    long offer(
            Bytes first,
            int firstOffset,
            int firstLength,
            Bytes second,
            int secondOffset,
            int secondLength,
            ReservedValue reservedValue);

    /** Offers all of {@code parts} as one message. */
    default long offer(Slice[] parts) {
        return offer(parts, ReservedValue.ZERO);
    }

    /** Offers all of {@code parts} as one message, with a reserved value that is computed from each of its frames. */
    long offer(Slice[] parts, ReservedValue reservedValue);

    /**
     * Points {@code claim} at {@code length} bytes of the stream, and returns the position after them or a negative
     * code. Subscribers see nothing later in the stream until the claim is committed or aborted.
     *
     * @throws IllegalArgumentException if {@code length} is negative or above {@link #maxPayloadLength()}
     * @throws IllegalStateException if {@code claim} is still open
     */
    long tryClaim(int length, Claim claim);

    /** Returns the id that tells this publisher's frames from those of others on the stream. */
    int sessionId();

    /** Returns the id of the stream. */
    int streamId();

    /** Returns the length of a term in bytes. */
    int termLength();

    /** Returns the position up to which the stream is claimed, or {@link #CLOSED}. */
    long position();

    /** Returns the position from which offers are back pressured, or {@link #CLOSED}. */
    long positionLimit();

    /** Returns the bytes between the position and its limit, or {@link #CLOSED}. An offer needs it above zero. */
    default long availableWindow() {
        return isClosed() ? CLOSED : Math.max(0, positionLimit() - position());
    }

    /** Returns the position at which the stream ends for good. */
    long maxPosition();

    /** Returns the most bytes that fit in one frame, and so in a claim. */
    int maxPayloadLength();

    /** Returns the length of the longest message. */
    int maxMessageLength();

    /** Returns whether the stream has a subscriber. */
    boolean isConnected();

    /** Returns whether this publisher is closed. */
    boolean isClosed();

    /** Closes this publisher. Closing it again does nothing. */
    @Override
    void close();
}
