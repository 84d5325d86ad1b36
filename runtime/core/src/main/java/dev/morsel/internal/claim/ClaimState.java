package dev.morsel.internal.claim;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.memory.RegionAccess;
import org.jspecify.annotations.Nullable;

/** The inside of a claim, which a {@link ClaimSource} opens. */
public abstract class ClaimState {
    /** Shows the claimed range, and nothing while the claim is not open. */
    protected final Bytes view = Bytes.allocate(0);

    /** Where the range starts in its source's memory. */
    protected int start;

    /** What the frame is to carry. */
    protected long reservedValue;

    /** Whether the claim still has to be committed or aborted. */
    protected boolean open;

    @Nullable
    ClaimSource source;

    /** Creates a claim that is not yet open. */
    protected ClaimState() {}

    /** Empties the view, and returns the source that is to commit or abort the range. */
    protected final ClaimSource end() {
        ClaimSource current = source;
        if (!open || current == null) {
            throw new IllegalStateException("the claim is not open: tryClaim failed, or it was committed or aborted");
        }
        open = false;
        RegionAccess.empty(view);
        return current;
    }
}
