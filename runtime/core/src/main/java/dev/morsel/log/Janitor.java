package dev.morsel.log;

import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** Finishes what dead processes left: their slots, their claims, and a move of the tail. Whoever is held up calls it. */
final class Janitor {
    /** How long someone waits before asking whether a process has died, and between such questions. */
    static final long INTERVAL_NANOS = 10_000_000;

    private final Store store;
    private final Locks locks;
    private final SubscriberSlots subscribers;
    private final PublisherSlots publishers;
    private final Checksums checksums;
    private volatile long lastSweep = System.nanoTime() - INTERVAL_NANOS;

    Janitor(Store store, Locks locks, SubscriberSlots subscribers, PublisherSlots publishers, Checksums checksums) {
        this.store = store;
        this.locks = locks;
        this.subscribers = subscribers;
        this.publishers = publishers;
        this.checksums = checksums;
    }

    /** Runs {@code action} under the admin lock, with the dead swept away. */
    <T> T administer(Supplier<T> action) {
        return locks.holding(Locks.ADMIN, () -> {
            sweep();
            return action.get();
        });
    }

    /** Sweeps, unless that was done lately or would mean waiting. */
    void sweepIfDue() {
        long now = System.nanoTime();
        if (now - lastSweep < INTERVAL_NANOS) {
            return;
        }
        lastSweep = now;
        if ((subscribers.hasStrangers() || publishers.hasStrangers() || isPinned()) && locks.tryLock(Locks.ADMIN)) {
            try {
                sweep();
            } finally {
                locks.unlock(Locks.ADMIN);
            }
        }
    }

    /** Pads over the hole at {@code position} if its owner is dead. The caller keeps that memory from being reused. */
    void tryRepair(long position) {
        if (locks.tryLock(Locks.ADMIN)) {
            try {
                sweep();
                repair(position);
            } finally {
                locks.unlock(Locks.ADMIN);
            }
        }
    }

    /** As {@link #tryRepair}, for a caller that holds the admin lock and has swept. */
    void repair(long position) {
        // The order matters. Whoever claimed below this tail has either a lane that is seen next, or a frame seen last.
        long bound = publishers.lowestAnnounced(position - 1, publishers.exclusiveFrom(store.tail()));
        if (bound > position && Frames.length(store.lead(position)) <= 0) {
            int session = Words.getInt(store.term(position), store.offset(position) + Frames.SESSION);
            store.pad(position, holeLength(position, bound), session);
        }
    }

    /** Returns the length of an ownerless hole, or throws if no death explains it. A zeroed one ends by {@code bound}. */
    int holeLength(long position, long bound) {
        ByteBuffer term = store.term(position);
        int offset = store.offset(position);
        long lead = Frames.lead(term, offset);
        int length = -Frames.length(lead);
        if (lead == 0) {
            // Its owner wrote nothing, so it ends where the next frame begins. A subscriber may have joined between
            // two such holes, and needs a frame to start there.
            long room = Math.min(store.room(position), subscribers.lowestPosition(position, bound) - position);
            while (length < room && Frames.lead(term, offset + length) == 0) {
                if (Words.getLong(term, offset + length + Frames.STREAM) != 0) {
                    throw store.corruptFrame(position + length);
                }
                length += Frames.ALIGNMENT;
            }
        }
        boolean fits = length >= Frames.ALIGNMENT && length <= Math.min(store.room(position), store.tail() - position);
        if (!fits || position < checksums.durablePosition()) {
            throw store.corruptFrame(position);
        }
        return Frames.align(length);
    }

    /** Moves the tail of a log that has no publisher or subscriber. The caller holds both locks. */
    void startAt(long position) {
        Words.store(store.trailer, Layout.PENDING_START, position);
        finishStart();
    }

    /** The caller holds the admin lock. */
    void sweep() {
        finishStart();
        publishers.sweep();
        subscribers.sweep();
        if (isPinned() && locks.tryLock(Locks.FORCE)) {
            Words.store(store.trailer, Layout.FORCE_PIN, 0);
            locks.unlock(Locks.FORCE);
        }
    }

    private void finishStart() {
        long position = Words.load(store.trailer, Layout.PENDING_START);
        if (position != 0) {
            int offset = store.offset(position);
            if (offset != 0) {
                // Readers of the file walk a term from its start.
                store.zero(position - offset, position - offset + Frames.ALIGNMENT);
                store.pad(position - offset, offset, 0);
            }
            store.resetTail(position);
            Words.store(store.trailer, Layout.PENDING_START, 0);
        }
    }

    private boolean isPinned() {
        return Words.load(store.trailer, Layout.FORCE_PIN) != 0;
    }
}
