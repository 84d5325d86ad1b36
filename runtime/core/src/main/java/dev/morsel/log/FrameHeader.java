package dev.morsel.log;

import dev.morsel.transport.Header;
import java.nio.ByteBuffer;

/** Reads a frame's header in place, when asked. */
final class FrameHeader extends Padded implements Header {
    // Written for every message. Fields of one size keep their order, so those after it end its cache line.
    private long offset;

    @SuppressWarnings("unused")
    private long p0, p1, p2, p3, p4;

    private ByteBuffer term;
    private long termStart;
    private int messageLength;
    private long messageEnd;

    FrameHeader(ByteBuffer term) {
        this.term = term;
    }

    FrameHeader inTerm(ByteBuffer term, long termStart) {
        this.term = term;
        this.termStart = termStart;
        return this;
    }

    FrameHeader at(int offset) {
        this.offset = offset;
        return this;
    }

    /** From now on, this stands for a reassembled message. */
    FrameHeader ofMessage(int length, long end) {
        messageLength = length;
        messageEnd = end;
        return this;
    }

    @Override
    public long position() {
        return messageEnd != 0 ? messageEnd : termStart + offset + Frames.align(Math.abs(frameLength()));
    }

    @Override
    public int frameLength() {
        return messageEnd != 0 ? LENGTH + messageLength : Words.getInt(term, (int) offset);
    }

    @Override
    public int version() {
        return kind() & 0xFF;
    }

    @Override
    public int flags() {
        return ((kind() >>> 8) & 0xFF) | (messageEnd != 0 ? END : 0);
    }

    @Override
    public int type() {
        return kind() >>> 16;
    }

    @Override
    public int termOffset() {
        return Words.getInt(term, (int) offset + Frames.TERM_OFFSET);
    }

    @Override
    public int sessionId() {
        return Words.getInt(term, (int) offset + Frames.SESSION);
    }

    @Override
    public int streamId() {
        return Words.getInt(term, (int) offset + Frames.STREAM);
    }

    @Override
    public int termId() {
        return Words.getInt(term, (int) offset + Frames.TERM_ID);
    }

    @Override
    public long reservedValue() {
        return Words.getLong(term, (int) offset + Frames.RESERVED_VALUE);
    }

    private int kind() {
        return Frames.kind(Words.getLong(term, (int) offset));
    }
}
