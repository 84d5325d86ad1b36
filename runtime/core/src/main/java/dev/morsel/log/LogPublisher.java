package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.claim.ClaimSource;
import dev.morsel.transport.AbstractPublisher;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Header;
import dev.morsel.transport.ReservedValue;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both kinds of publisher do: take a lane, reserve a range, write its frames, and commit the first one last. */
abstract class LogPublisher extends AbstractPublisher {
    /** In a set of busy lanes: the publisher is closed. */
    static final long CLOSED_BIT = Long.MIN_VALUE;

    private static final Bytes NOTHING = Bytes.allocate(0);

    final Core core;
    final Store store;
    final Window window;
    final int slot;
    final int session;
    final int maxPayloadLength;

    /** For plain access. */
    final LongBuffer trailer;

    private final LongBuffer lanes;
    private final Slice[] scratches = new Slice[PublisherSlots.LANES];
    private final LaneClaims[] laneClaims = new LaneClaims[PublisherSlots.LANES * Layout.TERMS];

    /** The claims of one lane in one of the three terms. */
    private final class LaneClaims extends ClaimSource {
        private final int lane;
        private final long termStart;
        private final LongBuffer words;

        LaneClaims(int lane, long termStart) {
            super(store.bytes(termStart));
            this.lane = lane;
            this.termStart = termStart;
            words = store.words(termStart);
        }

        @Override
        public void commit(int offset, int length, long reservedValue) {
            Frames.commitWhole(words, offset - Header.LENGTH, length + Header.LENGTH, reservedValue);
            finish(lane);
        }

        @Override
        public void abort(int offset, int length) {
            Frames.commit(store.term(termStart), offset - Header.LENGTH, length + Header.LENGTH, Frames.PADDING);
            finish(lane);
        }
    }

    LogPublisher(Core core, int slot, Duration sendTimeout, boolean shared) {
        super(sendTimeout, shared);
        this.core = core.retain();
        this.slot = slot;
        store = core.store;
        window = new Window(core, slot);
        session = core.publishers.session(slot);
        maxPayloadLength = store.layout.maxPayloadLength();
        trailer = Words.view(store.trailer);
        lanes = core.publishers.lanes(slot);
        Arrays.setAll(scratches, lane -> new Slice());
        Arrays.setAll(laneClaims, i -> new LaneClaims(i / Layout.TERMS, (long) (i % Layout.TERMS) * termLength()));
    }

    /** Returns a lane that is now busy, or a negative code. */
    abstract int enter();

    /** Frees a lane, and the slot if the publisher was closed meanwhile. */
    abstract void exit(int lane);

    abstract long busyLanes();

    /** Returns the lowest free lane, or a negative code. */
    static int freeLane(long busyLanes) {
        int lane = Long.numberOfTrailingZeros(~busyLanes);
        return busyLanes < 0 ? (int) CLOSED : lane < PublisherSlots.LANES ? lane : (int) BACK_PRESSURED;
    }

    /** Moves the tail over {@code length} bytes in one term, and returns where they start or a negative code. */
    long reserve(int lane, int length) {
        while (true) {
            long position = store.tail();
            if (position + length > maxPosition()) {
                return MAX_POSITION_EXCEEDED;
            }
            int taken = Math.min(length, store.room(position));
            long refusal = window.admit(position, position + taken);
            if (refusal < 0) {
                return refusal;
            }
            announce(lane, position);
            if (store.advanceTail(position, taken)) {
                if (taken == length) {
                    return position;
                }
                store.pad(position, taken, session);
                store.rotateTo(position + taken);
                return ADMIN_ACTION;
            }
        }
    }

    /** Reserves one frame and marks it as being written. Returns where it starts, or a negative code. */
    long begin(int lane, int frameLength) {
        long position = reserve(lane, Frames.align(frameLength));
        if (position >= 0) {
            store.begin(position, frameLength, session);
        }
        return position;
    }

    final void announce(int lane, long position) {
        PublisherSlots.announce(lanes, lane, position);
    }

    /** Returns whether there is a subscriber, without asking whether it lives. */
    final boolean seemsConnected() {
        return trailer.get(Layout.SUBSCRIBER_BITS / Long.BYTES) != 0;
    }

    /** Returns whether a range lies in {@code buffer}, and fits in one frame. */
    final boolean isOneFrame(Bytes buffer, int offset, int length) {
        return (offset | length) >= 0 && length <= maxPayloadLength && length <= buffer.capacity() - offset;
    }

    final void finish(int lane) {
        announce(lane, PublisherSlots.NONE);
        exit(lane);
    }

    /** Gives up the slot, once the publisher is closed and its last write has ended. */
    final void retire() {
        core.publishers.leave(slot);
        core.release();
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, long reservedValue) {
        checkMessage(buffer, offset, length);
        return append(length, buffer, offset, length, NOTHING, 0, null, null, reservedValue);
    }

    @Override
    public final long offer(Bytes buffer, int offset, int length, ReservedValue reservedValue) {
        checkMessage(buffer, offset, length);
        return append(length, buffer, offset, length, NOTHING, 0, null, Objects.requireNonNull(reservedValue), 0);
    }

    @Override
    public final long offer(
            Bytes first,
            int firstOffset,
            int firstLength,
            Bytes second,
            int secondOffset,
            int secondLength,
            ReservedValue reservedValue) {
        int length = checkMessage(first, firstOffset, firstLength, second, secondOffset, secondLength);
        return append(length, first, firstOffset, firstLength, second, secondOffset, null, reservedValue, 0);
    }

    @Override
    public final long offer(Slice[] parts, ReservedValue reservedValue) {
        return append(checkMessage(parts), NOTHING, 0, 0, NOTHING, 0, parts, reservedValue, 0);
    }

    @Override
    public long tryClaim(int length, Claim claim) {
        checkClaim(length, claim);
        int lane = enter();
        if (lane < 0) {
            return lane;
        }
        int frameLength = Header.LENGTH + length;
        long position = CLOSED;
        try {
            position = begin(lane, frameLength);
        } finally {
            if (position < 0) {
                finish(lane);
            }
        }
        if (position < 0) {
            return position;
        }
        laneClaims[lane * Layout.TERMS + store.partition(position)].open(
                claim, store.offset(position) + Header.LENGTH, length);
        return position + Frames.align(frameLength);
    }

    @Override
    public final int sessionId() {
        return session;
    }

    @Override
    public final int streamId() {
        return store.layout.streamId();
    }

    @Override
    public final int termLength() {
        return store.layout.termLength();
    }

    @Override
    public long position() {
        return isClosed() ? CLOSED : store.tail();
    }

    @Override
    public final long positionLimit() {
        return isConnected() ? Math.min(window.currentLimit(), maxPosition()) : position();
    }

    @Override
    public final long maxPosition() {
        return store.layout.maxPosition();
    }

    @Override
    public final int maxPayloadLength() {
        return maxPayloadLength;
    }

    @Override
    public final int maxMessageLength() {
        return store.layout.maxMessageLength();
    }

    @Override
    public final boolean isConnected() {
        if (isClosed()) {
            return false;
        }
        core.janitor.sweepIfDue();
        return core.subscribers.bits() != 0;
    }

    @Override
    public final boolean isClosed() {
        return busyLanes() < 0;
    }

    @Override
    protected final String explain(long result) {
        if (result != BACK_PRESSURED) {
            return "";
        }
        return freeLane(busyLanes()) == BACK_PRESSURED
                ? "this publisher has " + PublisherSlots.LANES + " claims open, which is the limit"
                : window.explain();
    }

    /** Appends {@code parts}, or else the two ranges. The arguments are spread out so that nothing is allocated. */
    private long append(
            int length,
            Bytes first,
            int firstOffset,
            int firstLength,
            Bytes second,
            int secondOffset,
            Slice @Nullable [] parts,
            @Nullable ReservedValue computed,
            long given) {
        int lane = enter();
        if (lane < 0) {
            return lane;
        }
        int framedLength = Fragments.framedLength(length, maxPayloadLength);
        long unfinished = -1;
        try {
            long position = reserve(lane, framedLength);
            if (position < 0) {
                return position;
            }
            unfinished = position;
            store.begin(position, framedLength, session);
            Bytes term = store.bytes(position);
            int offset = store.offset(position);
            if (parts != null) {
                Fragments.gather(term, offset, maxPayloadLength, length, parts, scratches[lane]);
            } else {
                Fragments.copy(term, offset, maxPayloadLength, 0, first, firstOffset, firstLength);
                Fragments.copy(term, offset, maxPayloadLength, firstLength, second, secondOffset, length - firstLength);
            }
            Fragments.commit(store, position, length, session, computed, given);
            unfinished = -1;
            return position + framedLength;
        } finally {
            if (unfinished >= 0) {
                store.pad(unfinished, framedLength, session);
            }
            finish(lane);
        }
    }
}
