package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.memory.RegionAccess;

/** Moves a claim's own {@link Bytes} from range to range, which no public method can do to any other. */
final class ClaimView {
    private ClaimView() {}

    /** Makes {@code view} show exactly a range of {@code memory}. */
    static void point(Bytes view, Bytes memory, int offset, int length) {
        int at = RegionAccess.locate(memory, offset, length);
        RegionAccess.point(view, RegionAccess.array(memory), RegionAccess.buffer(memory), at, length);
    }

    /** Makes {@code view} show nothing. */
    static void empty(Bytes view) {
        RegionAccess.empty(view);
    }
}
