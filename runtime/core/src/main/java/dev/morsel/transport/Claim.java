package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A range of a stream to write in place, from {@link Publisher#tryClaim}, and then commit or abort. Closing it
 * uncommitted aborts it. A claim is reusable and belongs to one thread.
 */
public final class Claim implements AutoCloseable {
    private static final Bytes NOTHING = Bytes.allocate(0);

    /** For carriers: ends the claims that a publisher hands out. Exactly one method is called for each. */
    public interface Owner {
        /** Publishes the claimed range. */
        void commit(Bytes buffer, int offset, int length, long reservedValue);

        /** Gives up the claimed range, so that subscribers skip it. */
        void abort(Bytes buffer, int offset, int length);
    }

    private final Bytes view = Bytes.allocate(0);
    private Bytes buffer = NOTHING;
    private int offset;
    private int length;
    private long reservedValue;
    private @Nullable Owner owner;
    private boolean open;

    /** Creates a claim that is not yet open. */
    public Claim() {}

    /** For carriers: opens this claim on a range that {@code owner} has set aside. */
    @SuppressWarnings("ReferenceEquality")
    public void open(Owner owner, Bytes buffer, int offset, int length) {
        ClaimView.point(view, buffer, offset, length);
        // Storing an unchanged reference would still pay the collector's write barrier.
        if (this.owner != owner) {
            this.owner = owner;
        }
        if (this.buffer != buffer) {
            this.buffer = buffer;
        }
        this.offset = offset;
        this.length = length;
        reservedValue = 0;
        open = true;
    }

    /** Returns whether this claim still has to be committed or aborted. */
    public boolean isOpen() {
        return open;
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

    /** Returns the length of the claimed range. */
    public int length() {
        return length;
    }

    /** Sets the frame's reserved value, which is otherwise 0. */
    public Claim reservedValue(long value) {
        reservedValue = value;
        return this;
    }

    /** Publishes the message. Throws {@link IllegalStateException} if the claim is not open. */
    public void commit() {
        end().commit(buffer, offset, length, reservedValue);
    }

    /** Gives up the range, so that subscribers skip it. Throws {@link IllegalStateException} if the claim is not open. */
    public void abort() {
        end().abort(buffer, offset, length);
    }

    /** Aborts the claim if it is still open. */
    @Override
    public void close() {
        if (open) {
            abort();
        }
    }

    private Owner end() {
        Owner current = owner;
        if (!open || current == null) {
            throw new IllegalStateException("the claim is not open: tryClaim failed, or it was committed or aborted");
        }
        open = false;
        ClaimView.empty(view);
        return current;
    }
}
