package dev.morsel.transport;

/** Describes a message of a framed channel as one whole frame, with 0 for what a channel does not have. */
final class FramedHeader implements Header {
    private static final int DATA = 1;

    private long position;
    private int messageLength;

    Header describe(long position, int messageLength) {
        this.position = position;
        this.messageLength = messageLength;
        return this;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public int frameLength() {
        return LENGTH + messageLength;
    }

    @Override
    public int version() {
        return 0;
    }

    @Override
    public int flags() {
        return BEGIN | END;
    }

    @Override
    public int type() {
        return DATA;
    }

    @Override
    public int termOffset() {
        return 0;
    }

    @Override
    public int sessionId() {
        return 0;
    }

    @Override
    public int streamId() {
        return 0;
    }

    @Override
    public int termId() {
        return 0;
    }

    @Override
    public long reservedValue() {
        return 0;
    }
}
