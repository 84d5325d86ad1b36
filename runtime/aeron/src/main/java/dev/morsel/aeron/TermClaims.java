package dev.morsel.aeron;

import static io.aeron.protocol.DataHeaderFlyweight.RESERVED_VALUE_OFFSET;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.claim.ClaimSource;
import dev.morsel.transport.Header;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/** Ends claims in one term as Aeron's {@code BufferClaim} does, but with no state, so that any number may be open. */
final class TermClaims extends ClaimSource {
    final ByteBuffer term;
    private final IntBuffer lengths;

    TermClaims(ByteBuffer term) {
        super(Bytes.wrap(term.duplicate().clear()));
        this.term = term;
        lengths = memory.asByteBuffer().order(LITTLE_ENDIAN).asIntBuffer();
    }

    @Override
    public void commit(int offset, int length, long reservedValue) {
        // The driver has zeroed the term.
        if (reservedValue != 0) {
            memory.putLong(offset - Header.LENGTH + RESERVED_VALUE_OFFSET, reservedValue);
        }
        // A fence and an aligned store are a release store, without the checks of a VarHandle's own.
        VarHandle.releaseFence();
        lengths.put((offset - Header.LENGTH) >>> 2, Header.LENGTH + length);
    }

    @Override
    public void abort(int offset, int length) {
        Frames.pad(memory, offset - Header.LENGTH);
        commit(offset, length, 0);
    }
}
