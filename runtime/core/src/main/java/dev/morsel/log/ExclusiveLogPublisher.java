package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.Header;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** The log's only publisher. It knows where the tail is, so between two steps of housekeeping it needs no atomics. */
final class ExclusiveLogPublisher extends LogPublisher implements ExclusivePublisher {
    private static final long NONE = -1;
    private static final int SHORT_MESSAGE = 64;

    /** Ends a claim that was opened while no other was. It has lane 0, but announces it only if that comes to matter. */
    private final class LoneOwner implements Claim.Owner {
        @Override
        public void commit(Bytes buffer, int offset, int length, long reservedValue) {
            end(offset, length, Frames.WHOLE, reservedValue);
        }

        @Override
        public void abort(Bytes buffer, int offset, int length) {
            end(offset, length, Frames.PADDING, 0);
        }

        private void end(int offset, int length, int kind, long reservedValue) {
            ByteBuffer frames = loneClaim >= termStart ? term : store.term(loneClaim);
            Frames.commit(frames, offset - Header.LENGTH, length + Header.LENGTH, kind, reservedValue);
            loneClaim = NONE;
            if (loneClaimAnnounced) {
                loneClaimAnnounced = false;
                core.publishers.withdraw(slot, 0);
            }
            exit(0);
        }
    }

    private final LoneOwner loneOwner = new LoneOwner();
    private final LongBuffer trailer;
    private final int streamId;
    private final Blocks blocks;
    private final AtomicBoolean retired = new AtomicBoolean();
    private volatile boolean closed;
    private long busyLanes;
    private long loneClaim = NONE;
    private boolean loneClaimAnnounced;

    private ByteBuffer term;
    private Bytes termBytes;
    private LongBuffer termWords;
    private long termStart;
    private int termId;
    private int tailWord;
    private int termOffset;

    /** The offset before which a frame may end with no housekeeping. */
    private int freeEnd;

    ExclusiveLogPublisher(Core core, int slot, Duration sendTimeout) {
        super(core, slot, sendTimeout, false);
        trailer = Words.view(store.trailer);
        streamId = store.layout.streamId();
        blocks = new Blocks(store, session);
        term = store.term(0);
        termBytes = store.bytes(0);
        termWords = store.words(0);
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
        begin(start, frameLength, end);
        copy(start + Header.LENGTH, buffer, offset, length);
        Frames.commit(term, start, frameLength, Frames.WHOLE, reservedValue);
        return termStart + end;
    }

    @Override
    public long tryClaim(int length, Claim claim) {
        int start = termOffset;
        int frameLength = Header.LENGTH + length;
        int end = start + Frames.align(frameLength);
        if (length < 0 || length > maxPayloadLength || claim.isOpen() || busyLanes != 0 || !isFree(end)) {
            return super.tryClaim(length, claim);
        }
        busyLanes = 1;
        loneClaim = termStart + start;
        begin(start, frameLength, end);
        claim.open(loneOwner, termBytes, start + Header.LENGTH, length);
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
        // What follows may reuse terms, and must not reuse that of the claim.
        if (loneClaim != NONE) {
            loneClaimAnnounced = true;
            core.publishers.announce(slot, 0, loneClaim);
        }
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
        return end < freeEnd && !closed && trailer.get(Layout.SUBSCRIBER_BITS / Long.BYTES) != 0;
    }

    private void moveTail(int end) {
        termOffset = end;
        trailer.put(tailWord, Words.pack(termId, end));
        VarHandle.storeStoreFence();
    }

    private void begin(int start, int frameLength, int end) {
        moveTail(end);
        Frames.begin(termWords, start, frameLength, session, streamId, termId);
    }

    /**
     * A bulk copy's wide loads stall on the narrow stores that just built a message, so a short one goes by words. Setting
     * up a loop would cost as much as the copy.
     */
    private void copy(int at, Bytes source, int offset, int length) {
        int done = 0;
        if (length < SHORT_MESSAGE) {
            if ((length & 32) != 0) {
                copyTwoWords(at, source, offset);
                copyTwoWords(at + 16, source, offset + 16);
                done = 32;
            }
            if ((length & 16) != 0) {
                copyTwoWords(at + done, source, offset + done);
                done += 16;
            }
            if ((length & 8) != 0) {
                termWords.put((at + done) >>> 3, source.getLong(offset + done));
                done += 8;
            }
        }
        if (done < length) {
            termBytes.putBytes(at + done, source, offset + done, length - done);
        }
    }

    private void copyTwoWords(int at, Bytes source, int offset) {
        long first = source.getLong(offset);
        long second = source.getLong(offset + Long.BYTES);
        termWords.put(at >>> 3, first).put((at >>> 3) + 1, second);
    }

    private void followTail() {
        long tail = store.tail();
        term = store.term(tail);
        termBytes = store.bytes(tail);
        termWords = store.words(tail);
        termId = store.termId(tail);
        tailWord = (store.layout.metadataOffset() + store.tailIndex(tail)) / Long.BYTES;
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
