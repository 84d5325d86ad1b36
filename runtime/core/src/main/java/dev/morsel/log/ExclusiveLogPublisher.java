package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.internal.claim.ClaimSource;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.Header;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/** The log's only publisher. It knows where the tail is, so between two steps of housekeeping it needs no atomics. */
final class ExclusiveLogPublisher extends LogPublisher implements ExclusivePublisher {
    /** No lone claim starts at offset 0, as a term's first frame takes the long way. */
    private static final int NONE = 0;

    /** The claims of one term that were opened while no other was. One takes a lane only if that comes to matter. */
    private final class LoneClaims extends ClaimSource {
        private final ByteBuffer term;
        private final LongBuffer words;

        LoneClaims(long termStart) {
            super(store.bytes(termStart));
            term = store.term(termStart);
            words = store.words(termStart);
        }

        @Override
        public void commit(int offset, int length, long reservedValue) {
            Frames.commitWhole(words, offset - Header.LENGTH, length + Header.LENGTH, reservedValue);
            endLoneClaim();
        }

        @Override
        public void abort(int offset, int length) {
            Frames.commit(term, offset - Header.LENGTH, length + Header.LENGTH, Frames.PADDING);
            endLoneClaim();
        }
    }

    private final LoneClaims[] loneClaims = new LoneClaims[Layout.TERMS];
    private final long sessionWord;
    private final Blocks blocks;
    private final AtomicBoolean retired = new AtomicBoolean();
    private volatile boolean closed;
    private long busyLanes;

    /** The offset of the open claim that has no lane. It gets one before the term can change. */
    private int loneClaim = NONE;

    private LoneClaims termClaims;
    private Bytes termBytes;
    private LongBuffer termWords;
    private long termStart;
    private long streamWord;
    private long emptyTail;
    private int tailIndex;
    private int termOffset;

    /** The offset before which a frame may end with no housekeeping. */
    private int freeEnd;

    ExclusiveLogPublisher(Core core, int slot, Duration sendTimeout) {
        super(core, slot, sendTimeout, false);
        sessionWord = Frames.sessionWord(session, 0);
        blocks = new Blocks(store, session);
        Arrays.setAll(loneClaims, term -> new LoneClaims((long) term * termLength()));
        termClaims = loneClaims[0];
        termBytes = store.bytes(0);
        termWords = store.words(0);
        followTail();
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, long reservedValue) {
        int start = termOffset;
        int frameLength = Header.LENGTH + length;
        int end = start + Frames.align(frameLength);
        if (!isOneFrame(buffer, offset, length) || !isFree(end)) {
            return super.offer(buffer, offset, length, reservedValue);
        }
        begin(start, frameLength, end);
        Payloads.copy(termWords, termBytes, start + Header.LENGTH, buffer, offset, length);
        Frames.commitWhole(termWords, start, frameLength, reservedValue);
        return termStart + end;
    }

    @Override
    public long tryClaim(int length, Claim claim) {
        int start = termOffset;
        int frameLength = Header.LENGTH + length;
        int end = start + Frames.align(frameLength);
        if (length < 0
                || length > maxPayloadLength
                || claim.isOpen()
                || busyLanes != 0
                || loneClaim != NONE
                || !isFree(end)) {
            return super.tryClaim(length, claim);
        }
        loneClaim = start;
        begin(start, frameLength, end);
        termClaims.open(claim, start + Header.LENGTH, length);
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
            announce(lane, termStart + start);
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
            busyLanes = 1;
            announce(0, termStart + loneClaim);
            loneClaim = NONE;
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

    private void endLoneClaim() {
        if (loneClaim == NONE) {
            finish(0);
        } else {
            loneClaim = NONE;
            if (closed) {
                retireIfIdle();
            }
        }
    }

    private boolean isFree(int end) {
        return end < freeEnd && !closed && seemsConnected();
    }

    private void moveTail(int end) {
        termOffset = end;
        trailer.put(tailIndex >>> 3, emptyTail + end);
        VarHandle.storeStoreFence();
    }

    private void begin(int start, int frameLength, int end) {
        moveTail(end);
        Frames.begin(termWords, start, frameLength, sessionWord + start, streamWord);
    }

    private void followTail() {
        long tail = store.tail();
        termClaims = loneClaims[store.partition(tail)];
        termBytes = store.bytes(tail);
        termWords = store.words(tail);
        streamWord = store.streamWord(tail);
        emptyTail = Words.pack(store.termId(tail), 0);
        tailIndex = store.layout.metadataOffset() + store.tailIndex(tail);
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
        if (busyLanes == 0 && loneClaim == NONE && retired.compareAndSet(false, true)) {
            retire();
        }
    }
}
