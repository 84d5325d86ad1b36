package dev.morsel.aeron;

import static io.aeron.protocol.HeaderFlyweight.FLAGS_FIELD_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.HDR_TYPE_PAD;
import static io.aeron.protocol.HeaderFlyweight.TYPE_FIELD_OFFSET;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import io.aeron.logbuffer.FrameDescriptor;

/** Aeron's frames, as they lie in a term. */
final class Frames {
    static final int WHOLE = Header.BEGIN | Header.END;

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
}
