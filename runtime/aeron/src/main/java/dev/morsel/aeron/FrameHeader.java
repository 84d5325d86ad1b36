package dev.morsel.aeron;

import static io.aeron.protocol.DataHeaderFlyweight.RESERVED_VALUE_OFFSET;
import static io.aeron.protocol.DataHeaderFlyweight.SESSION_ID_FIELD_OFFSET;
import static io.aeron.protocol.DataHeaderFlyweight.STREAM_ID_FIELD_OFFSET;
import static io.aeron.protocol.DataHeaderFlyweight.TERM_ID_FIELD_OFFSET;
import static io.aeron.protocol.DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.FLAGS_FIELD_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.TYPE_FIELD_OFFSET;
import static io.aeron.protocol.HeaderFlyweight.VERSION_FIELD_OFFSET;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;

/** Reads the header of a frame where it lies. */
final class FrameHeader implements Header {
    private Bytes buffer = Bytes.allocate(0);
    private int offset;
    private long position;

    @SuppressWarnings("ReferenceEquality")
    FrameHeader wrap(Bytes buffer, int frameOffset, long position) {
        if (this.buffer != buffer) {
            this.buffer = buffer;
        }
        offset = frameOffset;
        this.position = position;
        return this;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public int frameLength() {
        return buffer.getInt(offset);
    }

    @Override
    public int version() {
        return buffer.getByte(offset + VERSION_FIELD_OFFSET) & 0xFF;
    }

    @Override
    public int flags() {
        return buffer.getByte(offset + FLAGS_FIELD_OFFSET) & 0xFF;
    }

    @Override
    public int type() {
        return buffer.getShort(offset + TYPE_FIELD_OFFSET) & 0xFFFF;
    }

    @Override
    public int termOffset() {
        return buffer.getInt(offset + TERM_OFFSET_FIELD_OFFSET);
    }

    @Override
    public int sessionId() {
        return buffer.getInt(offset + SESSION_ID_FIELD_OFFSET);
    }

    @Override
    public int streamId() {
        return buffer.getInt(offset + STREAM_ID_FIELD_OFFSET);
    }

    @Override
    public int termId() {
        return buffer.getInt(offset + TERM_ID_FIELD_OFFSET);
    }

    @Override
    public long reservedValue() {
        return buffer.getLong(offset + RESERVED_VALUE_OFFSET);
    }
}
