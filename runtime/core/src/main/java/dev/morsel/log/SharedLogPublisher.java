package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** A publisher for any number of threads, beside any number of its kind. */
final class SharedLogPublisher extends LogPublisher {
    private final AtomicLong busyLanes = new AtomicLong();
    private final LongBuffer metadata;
    private final int termLength;
    private final int initialTermId;

    SharedLogPublisher(Core core, int slot, Duration sendTimeout) {
        super(core, slot, sendTimeout, true);
        metadata = Words.view(store.metadata);
        termLength = termLength();
        initialTermId = store.layout.initialTermId();
    }

    @Override
    public long offer(Bytes buffer, int offset, int length, long reservedValue) {
        if (!isOneFrame(buffer, offset, length)) {
            return super.offer(buffer, offset, length, reservedValue);
        }
        int lane = enter();
        if (lane < 0) {
            return lane;
        }
        try {
            int frameLength = Header.LENGTH + length;
            long position = begin(lane, frameLength);
            if (position < 0) {
                return position;
            }
            LongBuffer words = store.words(position);
            int start = store.offset(position);
            Payloads.copy(words, store.bytes(position), start + Header.LENGTH, buffer, offset, length);
            Frames.commitWhole(words, start, frameLength, reservedValue);
            return position + Frames.align(frameLength);
        } finally {
            finish(lane);
        }
    }

    /** The usual case: the frame fits in a term that is begun, with no housekeeping, and no other publisher is quicker. */
    @Override
    long begin(int lane, int frameLength) {
        int length = Frames.align(frameLength);
        // These reads are in no order. The compare-and-set confirms the tail, which alone gives the position.
        int count = (int) metadata.get(Layout.TERM_COUNT / Long.BYTES) & Integer.MAX_VALUE;
        int partition = count % Layout.TERMS;
        long tail = metadata.get(Layout.TAILS / Long.BYTES + partition);
        int termId = (int) (tail >>> 32);
        int start = (int) tail;
        long position = (long) count * termLength + start;
        if (termId == initialTermId + count
                && start > 0
                && start < termLength - length
                && position + length < window.free()
                && seemsConnected()) {
            announce(lane, position);
            if (Words.swap(store.metadata, Layout.TAILS + partition * Long.BYTES, tail, tail + length)) {
                Frames.begin(
                        store.wordsOf(partition),
                        start,
                        frameLength,
                        Frames.sessionWord(session, start),
                        Words.pack(termId, streamId()));
                return position;
            }
        }
        return super.begin(lane, frameLength);
    }

    @Override
    int enter() {
        while (true) {
            long busy = busyLanes.get();
            int lane = freeLane(busy);
            if (lane < 0 || busyLanes.compareAndSet(busy, busy | (1L << lane))) {
                return lane;
            }
        }
    }

    @Override
    void exit(int lane) {
        if (busyLanes.addAndGet(-(1L << lane)) == CLOSED_BIT) {
            retire();
        }
    }

    @Override
    long busyLanes() {
        return busyLanes.get();
    }

    @Override
    public void close() {
        if (busyLanes.getAndUpdate(busy -> busy | CLOSED_BIT) == 0) {
            retire();
        }
    }
}
