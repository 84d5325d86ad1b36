package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.claim.ClaimState;

/**
 * A range of a stream to write in place, from {@link Publisher#tryClaim}, and then commit or abort. Closing it
 * uncommitted aborts it. A claim is reusable and belongs to one thread.
 */
@SuppressWarnings("exports") // The superclass adds nothing that users can reach.
public final class Claim extends ClaimState implements AutoCloseable {
    /** Creates a claim that is not yet open. */
    public Claim() {}

    /** Returns whether this claim still has to be committed or aborted. */
    public boolean isOpen() {
        return start != NOT_OPEN;
    }

    /**
     * Returns the claimed range and nothing else, so that a write outside it throws. It is the same object for each use
     * of this claim, and is empty while the claim is not open.
     */
    public Bytes buffer() {
        return view;
    }

    /** Returns where the claimed range starts in {@link #buffer()}, which is 0. */
    public int offset() {
        return 0;
    }

    /** Returns the length of the claimed range, or 0 while the claim is not open. */
    public int length() {
        return view.capacity();
    }

    /** Sets the frame's reserved value, which is otherwise 0. */
    public Claim reservedValue(long value) {
        reservedValue = value;
        return this;
    }

    /** Publishes the message. Throws {@link IllegalStateException} if the claim is not open. */
    public void commit() {
        int offset = start;
        int length = length();
        end().commit(offset, length, reservedValue);
    }

    /** Gives up the range, so that subscribers skip it. Throws {@link IllegalStateException} if the claim is not open. */
    public void abort() {
        int offset = start;
        int length = length();
        end().abort(offset, length);
    }

    /** Aborts the claim if it is still open. */
    @Override
    public void close() {
        if (isOpen()) {
            abort();
        }
    }
}
