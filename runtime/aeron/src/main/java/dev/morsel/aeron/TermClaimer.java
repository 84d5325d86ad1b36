package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Header;
import io.aeron.logbuffer.BufferClaim;
import io.aeron.logbuffer.LogBufferDescriptor;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Turns Aeron's claims on one publication into ours, for one thread. */
final class TermClaimer {
    /** For Aeron to fill in. */
    final BufferClaim source = new BufferClaim();
    /** For sends and offers that fit in one frame. */
    final Claim own = new Claim();

    private final @Nullable ByteBuffer[] memories = new ByteBuffer[LogBufferDescriptor.PARTITION_COUNT];
    private final Bytes[] terms = new Bytes[LogBufferDescriptor.PARTITION_COUNT];
    private int known;
    private @Nullable ByteBuffer memory;
    private Bytes term = Bytes.allocate(0);

    /** Returns the term of what Aeron has just claimed in {@link #source}. */
    @SuppressWarnings("ReferenceEquality")
    Bytes term() {
        ByteBuffer claimed = source.buffer().byteBuffer();
        if (claimed != memory) {
            enter(claimed);
        }
        return term;
    }

    /** Returns where that claim's payload starts in its term. */
    int offset() {
        return source.buffer().wrapAdjustment() + Header.LENGTH;
    }

    @SuppressWarnings("ReferenceEquality")
    private void enter(ByteBuffer next) {
        int index = 0;
        while (index < known && memories[index] != next) {
            index++;
        }
        if (index == known) {
            terms[index] = Bytes.wrap(next.duplicate().clear());
            memories[index] = next;
            known++;
        }
        memory = next;
        term = terms[index];
    }
}
