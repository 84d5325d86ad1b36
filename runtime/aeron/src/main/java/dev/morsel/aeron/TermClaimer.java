package dev.morsel.aeron;

import dev.morsel.transport.Claim;
import io.aeron.logbuffer.BufferClaim;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Turns Aeron's claims on one publication into ours, for one thread. */
final class TermClaimer {
    /** For Aeron to fill in. */
    final BufferClaim source = new BufferClaim();

    /** For offers that fit in one frame. */
    final Claim own = new Claim();

    /** For typed sends. */
    final TermSender sender = new TermSender(this::claimsIn);

    private final List<TermClaims> known = new ArrayList<>();
    private TermClaims term = new TermClaims(ByteBuffer.allocateDirect(0));
    private long termStart;
    private long termEnd;

    /** Opens {@code claim} on what Aeron has just claimed in {@link #source}, which ends at {@code position}. */
    void open(Claim claim, long position, int length) {
        // One thread's positions only grow.
        if (position > termEnd) {
            enter(source.buffer().byteBuffer(), position);
        }
        term.open(claim, (int) (position - termStart) - Frames.aligned(length), length);
    }

    private void enter(ByteBuffer memory, long position) {
        term = claimsIn(memory);
        termStart = (position - 1) & -memory.capacity();
        termEnd = termStart + memory.capacity();
    }

    @SuppressWarnings("ReferenceEquality")
    private TermClaims claimsIn(ByteBuffer memory) {
        int index = 0;
        while (index < known.size() && known.get(index).term != memory) {
            index++;
        }
        if (index == known.size()) {
            known.add(new TermClaims(memory));
        }
        return known.get(index);
    }
}
