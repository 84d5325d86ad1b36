package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.log.LogStatus.PublisherStatus;
import dev.morsel.log.LogStatus.Recovery;
import dev.morsel.log.LogStatus.SubscriberStatus;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** Reads a log, which may be in use, without changing it or holding anyone up. */
final class Inspector {
    private Inspector() {}

    static LogStatus status(Core core) {
        Store store = core.store;
        PublisherSlots writers = core.publishers;
        SubscriberSlots readers = core.subscribers;
        long durable = core.checksums.durablePosition();
        long tail = store.tail();
        List<PublisherStatus> publishers = writers.used()
                .mapToObj(slot -> new PublisherStatus(
                        writers.session(slot), writers.isExclusive(slot), writers.pid(slot), writers.isAlive(slot)))
                .toList();
        List<SubscriberStatus> subscribers = readers.used()
                .mapToObj(slot -> {
                    long position = readers.position(slot);
                    return new SubscriberStatus(
                            readers.name(slot),
                            position,
                            Math.max(0, tail - position),
                            readers.pid(slot),
                            readers.isAlive(slot),
                            readers.movedBy(slot));
                })
                .toList();
        long recovered = Words.load(store.trailer, Layout.RECOVERY_POSITION) - 1;
        Recovery recovery = new Recovery(recovered, Words.load(store.trailer, Layout.RECOVERY_DROPPED));
        Layout layout = store.layout;
        return new LogStatus(
                Layout.VERSION,
                layout.streamId(),
                layout.initialTermId(),
                layout.termLength(),
                layout.mtu(),
                tail,
                durable,
                publishers,
                subscribers,
                recovered < 0 ? Optional.empty() : Optional.of(recovery));
    }

    /** Delivers a copy of each frame that can be reached from the start of a term, or from the slowest subscriber. */
    static void frames(Core core, MessageHandler handler) {
        Store store = core.store;
        long tail = store.tail();
        ByteBuffer copy = ByteBuffer.allocate(store.layout.mtu());
        Bytes bytes = Bytes.wrap(copy);
        FrameHeader header = new FrameHeader(copy);
        long oldest = Math.max(0, store.zeroed() - store.layout.ringLength());
        long position = store.offset(oldest) == 0 ? oldest : oldest + store.room(oldest);
        position = Math.min(position, core.subscribers.lowestPosition(oldest - 1, tail) & -Frames.ALIGNMENT);
        while (position < tail) {
            long lead = Frames.lead(store.term(position), store.offset(position));
            int length = Frames.length(lead);
            int room = store.room(position);
            boolean whole = Frames.isSound(lead, room, store.layout.mtu());
            boolean claimed = length <= -Header.LENGTH && length >= -room;
            int payload = whole && !Frames.isPadding(lead) ? length - Header.LENGTH : 0;
            store.term(position).get(store.offset(position), copy.array(), 0, Header.LENGTH + payload);
            Words.putLong(copy, 0, lead);
            VarHandle.acquireFence();
            boolean current = Words.getInt(copy, Frames.TERM_ID) == store.termId(position)
                    && Words.getInt(copy, Frames.TERM_OFFSET) == store.offset(position);
            long slowest = core.subscribers.slowest();
            if (position < slowest && mayBeReused(core, position)) {
                position = Math.min(position + room, slowest);
            } else if (claimed || (whole && current)) {
                handler.onMessage(bytes, Header.LENGTH, payload, header.inTerm(copy, position));
                position += Frames.align(Math.abs(length));
            } else if (position < slowest) {
                position = Math.min(position + room, slowest);
            } else if (lead == 0 && position >= core.checksums.durablePosition()) {
                // Claimed, but not begun.
                position += Frames.ALIGNMENT;
            } else {
                throw store.corruptFrame(position);
            }
        }
    }

    /** A step of zeroing is recorded only once it is done, so one in progress may have reached any consumed frame. */
    private static boolean mayBeReused(Core core, long position) {
        return Words.load(core.store.trailer, Layout.ZEROER) != 0
                || position < core.store.zeroed() - core.store.layout.ringLength();
    }
}
