package dev.morsel.internal.claim;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.memory.RegionAccess;
import org.jspecify.annotations.Nullable;

/**
 * The inside of a claim, which a {@link ClaimSource} opens. It changes with few stores: while a frame's cache line is
 * fetched from the subscriber's core they all queue up behind it, and a full queue stops the publisher.
 */
public abstract class ClaimState {
    /** Stands for the start while the claim is not open. */
    protected static final int NOT_OPEN = -1;

    /** Shows the claimed range, and nothing while the claim is not open. */
    protected final Bytes view = Bytes.allocate(0);

    /** Where the range starts in its source's memory. */
    protected int start = NOT_OPEN;

    /** What the frame is to carry. */
    protected long reservedValue;

    @Nullable
    ClaimSource source;

    /** Creates a claim that is not yet open. */
    protected ClaimState() {}

    /** Empties the view, and returns the source that is to commit or abort the range. */
    protected final ClaimSource end() {
        ClaimSource current = source;
        if (start == NOT_OPEN || current == null) {
            throw new IllegalStateException("the claim is not open: tryClaim failed, or it was committed or aborted");
        }
        start = NOT_OPEN;
        RegionAccess.empty(view);
        return current;
    }
}
