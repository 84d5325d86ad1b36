package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.claim.LentRange;
import dev.morsel.transport.Header;
import io.aeron.Publication;
import io.aeron.logbuffer.BufferClaim;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** One thread's short way through a typed send, for a message that fits in a frame and need not wait. */
final class TermSender {
    private final BufferClaim frame = new BufferClaim();
    private final LentRange range = new LentRange();
    private final Function<ByteBuffer, TermClaims> terms;
    private @Nullable ByteBuffer term;

    TermSender(Function<ByteBuffer, TermClaims> terms) {
        this.terms = terms;
    }

    /** Claims a frame, and returns the position after it. A negative result leaves the message to the general way. */
    long tryClaim(Publication publication, int length) {
        // The range is lent if an encoder is itself sending.
        return length <= 0 || length > publication.maxPayloadLength() || range.isLent()
                ? -1
                : publication.tryClaim(length, frame);
    }

    /** Returns the payload of the frame that was just claimed. */
    @SuppressWarnings("ReferenceEquality")
    Bytes payload(int length) {
        DirectBuffer claimed = frame.buffer();
        if (claimed.byteBuffer() != term) {
            range.moveTo(terms.apply(claimed.byteBuffer()));
            term = claimed.byteBuffer();
        }
        return range.lend(claimed.wrapAdjustment() + Header.LENGTH, length);
    }

    void commit() {
        range.takeBack();
        frame.commit();
    }

    void abort() {
        range.takeBack();
        frame.abort();
    }
}
