package dev.morsel.internal.claim;

import static dev.morsel.internal.memory.RegionAccess.array;
import static dev.morsel.internal.memory.RegionAccess.buffer;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.memory.RegionAccess;

/** Shows an encoder one range of a source's memory and nothing else. It costs less than a claim, which users can hold. */
public final class LentRange {
    private final Bytes view = Bytes.allocate(0);
    private int origin;

    /** Creates a range that is not lent. */
    public LentRange() {}

    /** Makes later ranges lie in the memory of {@code source}. */
    public void moveTo(ClaimSource source) {
        origin = RegionAccess.offset(source.memory);
        RegionAccess.point(view, array(source.memory), buffer(source.memory), origin, 0);
    }

    /** Returns a view of a range that the carrier has set aside, and that is not empty. */
    public Bytes lend(int offset, int length) {
        RegionAccess.move(view, origin + offset, length);
        return view;
    }

    /** Returns whether the view still has to be taken back. */
    public boolean isLent() {
        return view.capacity() != 0;
    }

    /** Empties the view. */
    public void takeBack() {
        RegionAccess.empty(view);
    }
}
