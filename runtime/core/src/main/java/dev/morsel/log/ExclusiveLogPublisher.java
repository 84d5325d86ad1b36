package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.Header;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** The log's only publisher. It knows where the tail is, so between two steps of housekeeping it needs no atomics. */
final class ExclusiveLogPublisher extends LogPublisher implements ExclusivePublisher {
    private final ByteBuffer trailer;
    private final ByteBuffer metadata;
    private final int streamId;
    private final Blocks blocks;
    private final AtomicBoolean retired = new AtomicBoolean();
    private volatile boolean closed;
    private long busyLanes;

    private ByteBuffer term;
    private Bytes termBytes;
    private long termStart;
    private int termId;
    private int tailIndex;
    private int termOffset;

    /** The offset before which a frame may end with no housekeeping. */
    private int freeEnd;

    ExclusiveLogPublisher(Core core, int slot, Duration sendTimeout) {
        super(core, slot, sendTimeout, false);
        trailer = store.trailer;
        metadata = store.metadata;
        streamId = store.layout.streamId();
        blocks = new Blocks(store, session);
        term = store.term(0);
        termBytes = store.bytes(0);
        followTail();
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, long reservedValue) {
        int start = termOffset;
        int frameLength = Header.LENGTH + length;
        int end = start + Frames.align(frameLength);
        if ((offset | length) < 0 || length > maxPayloadLength || length > buffer.capacity() - offset || !isFree(end)) {
            return super.offer(buffer, offset, length, reservedValue);
        }
        ByteBuffer frames = term;
        moveTail(end);
        Frames.begin(frames, start, frameLength, session, streamId, termId);
        termBytes.putBytes(start + Header.LENGTH, buffer, offset, length);
        Frames.commit(frames, start, frameLength, Frames.WHOLE, reservedValue);
        return termStart + end;
    }

    @Override
    public long appendPadding(int length) {
        int frameLength = Header.LENGTH + checkMessageLength(length);
        int lane = enter();
        if (lane < 0) {
            return lane;
        }
        try {
            long position = reserve(lane, Frames.align(frameLength));
            if (position < 0) {
                return position;
            }
            store.pad(position, frameLength, session);
            return position + Frames.align(frameLength);
        } finally {
            finish(lane);
        }
    }

    @Override
    public long offerBlock(Bytes buffer, int offset, int length) {
        int lane = enter();
        if (lane < 0) {
            return lane;
        }
        try {
            int whole = blocks.check(position(), buffer, offset, length);
            long tail = termStart + termOffset;
            long result = whole == 0 ? window.admit(tail, tail) : super.reserve(lane, blocks.held() + whole);
            if (result < 0) {
                return result;
            }
            blocks.append(tail, buffer, offset, whole, length);
            return store.tail() + blocks.held();
        } finally {
            followTail();
            finish(lane);
        }
    }

    @Override
    public int initialTermId() {
        return store.layout.initialTermId();
    }

    @Override
    public int termId() {
        return store.termId(next());
    }

    @Override
    public int termOffset() {
        return store.offset(next());
    }

    @Override
    public long position() {
        return closed ? CLOSED : next();
    }

    @Override
    public void close() {
        closed = true;
        retireIfIdle();
    }

    @Override
    long reserve(int lane, int length) {
        int start = termOffset;
        if (isFree(start + length)) {
            core.publishers.announce(slot, lane, termStart + start);
            moveTail(start + length);
            return termStart + start;
        }
        if (blocks.held() > 0) {
            throw new IllegalStateException("the last block ended inside a message: offer the rest of it first");
        }
        long result = super.reserve(lane, length);
        followTail();
        return result;
    }

    @Override
    int enter() {
        int lane = freeLane(busyLanes());
        if (lane >= 0) {
            busyLanes |= 1L << lane;
        }
        return lane;
    }

    @Override
    void exit(int lane) {
        busyLanes &= ~(1L << lane);
        if (closed) {
            retireIfIdle();
        }
    }

    @Override
    long busyLanes() {
        return closed ? busyLanes | CLOSED_BIT : busyLanes;
    }

    private boolean isFree(int end) {
        return end < freeEnd && !closed && Words.load(trailer, Layout.SUBSCRIBER_BITS) != 0;
    }

    private void moveTail(int end) {
        termOffset = end;
        Words.release(metadata, tailIndex, Words.pack(termId, end));
    }

    private void followTail() {
        long tail = store.tail();
        term = store.term(tail);
        termBytes = store.bytes(tail);
        termId = store.termId(tail);
        tailIndex = store.tailIndex(tail);
        termOffset = store.offset(tail);
        termStart = tail - termOffset;
        // A term's first frame takes the long way, which rotates.
        boolean housekeeping = termOffset == 0 || blocks.held() > 0;
        freeEnd = housekeeping ? 0 : (int) Math.max(0, Math.min(termLength(), window.free() - termStart));
    }

    private long next() {
        return termStart + termOffset + blocks.held();
    }

    private void retireIfIdle() {
        if (busyLanes == 0 && retired.compareAndSet(false, true)) {
            retire();
        }
    }
}
