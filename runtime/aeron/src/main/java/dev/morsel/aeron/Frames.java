package dev.morsel.aeron;

import static io.aeron.protocol.DataHeaderFlyweight.RESERVED_VALUE_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.FLAGS_FIELD_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.HDR_TYPE_PAD;
import static io.aeron.protocol.HeaderFlyweight.TYPE_FIELD_OFFSET;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Header;
import io.aeron.logbuffer.FrameDescriptor;
import java.lang.invoke.VarHandle;

/** Aeron's frames, as they lie in a term. */
final class Frames {
    static final int WHOLE = Header.BEGIN | Header.END;

    /**
     * Does what Aeron's {@code BufferClaim} does to end a claim. It needs no state, so any number of claims may be open
     * on any threads.
     */
    static final Claim.Owner CLAIMS = new Claim.Owner() {
        @Override
        public void commit(Bytes term, int offset, int length, long reservedValue) {
            // The driver has zeroed the term.
            if (reservedValue != 0) {
                term.putLong(offset - Header.LENGTH + RESERVED_VALUE_OFFSET, reservedValue);
            }
            publish(term, offset, length);
        }

        @Override
        public void abort(Bytes term, int offset, int length) {
            Frames.abort(term, offset, length);
        }
    };

    private Frames() {}

    static int aligned(int frameLength) {
        return (frameLength + FrameDescriptor.FRAME_ALIGNMENT - 1) & -FrameDescriptor.FRAME_ALIGNMENT;
    }

    static void pad(Bytes term, int frameOffset) {
        term.putShort(frameOffset + TYPE_FIELD_OFFSET, (short) HDR_TYPE_PAD);
    }

    /** Turns a copy of a frame's header into that of a whole message of {@code length} bytes. */
    static void describeWhole(Bytes copy, int frameOffset, int length) {
        copy.putInt(frameOffset, Header.LENGTH + length);
        copy.putByte(frameOffset + FLAGS_FIELD_OFFSET, (byte) (copy.getByte(frameOffset + FLAGS_FIELD_OFFSET) | WHOLE));
    }

    /** Ends the claim of the given payload so that subscribers skip it. */
    static void abort(Bytes term, int offset, int length) {
        pad(term, offset - Header.LENGTH);
        publish(term, offset, length);
    }

    /** Ends the claim of the given payload so that subscribers see it. */
    static void publish(Bytes term, int offset, int length) {
        // A fence and an aligned store are a release store, without the checks of a VarHandle's own.
        VarHandle.releaseFence();
        term.putInt(offset - Header.LENGTH, Header.LENGTH + length);
    }
}
