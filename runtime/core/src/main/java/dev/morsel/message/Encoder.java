package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.parse.View;

/**
 * Writes a whole message, header included, from a record or a view. An encoder is reusable and belongs to one thread.
 * Writing a whole message does not change where a generated encoder's setters write.
 *
 * @param <R> the record
 * @param <V> its view
 */
public interface Encoder<R, V extends View> {
    /** Returns the exact number of bytes that {@code encode} writes for {@code record}. */
    int encodedLength(R record);

    /** Returns the exact number of bytes that {@code encode} writes for {@code view}. */
    int encodedLength(V view);

    /** Writes {@code record} at {@code offset} and returns its length. */
    int encode(Bytes buffer, int offset, R record);

    /** Writes {@code view} at {@code offset} and returns its length. */
    int encode(Bytes buffer, int offset, V view);
}
