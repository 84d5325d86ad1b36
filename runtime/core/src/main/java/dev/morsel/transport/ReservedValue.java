package dev.morsel.transport;

import dev.morsel.bytes.Bytes;

/** Computes the reserved value of a frame, such as a checksum or a timestamp, just before the frame is committed. */
@FunctionalInterface
public interface ReservedValue {
    /** Leaves the reserved value at zero. */
    ReservedValue ZERO = (buffer, offset, length) -> 0;

    /** Returns the value for the frame whose payload, already written, is the given range. */
    long compute(Bytes buffer, int offset, int length);
}
