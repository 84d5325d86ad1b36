package dev.morsel.internal.claim;

import static dev.morsel.internal.memory.RegionAccess.array;
import static dev.morsel.internal.memory.RegionAccess.buffer;
import static dev.morsel.internal.memory.RegionAccess.locate;
import static dev.morsel.internal.memory.RegionAccess.point;

import dev.morsel.bytes.Bytes;

/** Memory in which a carrier hands out claims. For each one, either {@link #commit} or {@link #abort} is called once. */
public abstract class ClaimSource {
    /** What all offsets here point into. */
    protected final Bytes memory;

    /** Creates a source of claims in {@code memory}. */
    protected ClaimSource(Bytes memory) {
        this.memory = memory;
    }

    /** Opens {@code claim} on a range that the carrier has set aside. */
    @SuppressWarnings("ReferenceEquality")
    public final void open(ClaimState claim, int offset, int length) {
        int at = locate(memory, offset, length);
        Bytes view = claim.view;
        // Storing an unchanged reference would still pay the collector's write barrier.
        if (claim.source != this) {
            claim.source = this;
            point(view, array(memory), buffer(memory), at, length);
        } else {
            point(view, array(view), buffer(view), at, length);
        }
        claim.start = offset;
        if (claim.reservedValue != 0) {
            claim.reservedValue = 0;
        }
    }

    /** Publishes a claimed range. */
    public abstract void commit(int offset, int length, long reservedValue);

    /** Gives up a claimed range, so that subscribers skip it. */
    public abstract void abort(int offset, int length);
}
