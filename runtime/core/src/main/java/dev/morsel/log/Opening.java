package dev.morsel.log;

import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Checks a file as it is opened, and recovers from the death of its processes or of its machine. */
final class Opening {
    private final Core core;
    private final Store store;
    private final ByteBuffer trailer;
    private final SubscriberSlots subscribers;

    Opening(Core core) {
        this.core = core;
        store = core.store;
        trailer = store.trailer;
        subscribers = core.subscribers;
    }

    /** Changes nothing until all has been checked. */
    void run() {
        if (isInUse()) {
            // Its users have checked it, and repair it as they go. One that is stopped must not keep us out.
            return;
        }
        core.locks.lock(Locks.FORCE);
        try {
            core.locks.lock(Locks.ADMIN);
            try {
                checkAndRecover();
            } finally {
                core.locks.unlock(Locks.ADMIN);
            }
        } finally {
            core.locks.unlock(Locks.FORCE);
        }
    }

    /** Returns whether the machine may have restarted since the log was last opened. */
    boolean followsRestart() {
        return (Machine.BOOT == Machine.UNKNOWN || Words.load(trailer, Layout.BOOT) != Machine.BOOT) && !isInUse();
    }

    private void checkAndRecover() {
        if (followsRestart()) {
            recoverFromRestart();
        } else if (!isInUse()) {
            checkPositions();
            walk(false);
            core.janitor.sweep();
            Words.store(trailer, Layout.ZEROER, 0);
            walk(true);
        }
    }

    private boolean isInUse() {
        return subscribers.used().anyMatch(subscribers::isAlive)
                || core.publishers.used().anyMatch(core.publishers::isAlive);
    }

    private void checkPositions() {
        long tail = store.tail();
        long durable = core.checksums.durablePosition();
        long pending = Words.load(trailer, Layout.PENDING_START);
        long oldest = store.zeroed() - store.layout.ringLength();
        if (!isPosition(tail) || !isPosition(pending) || durable > tail) {
            throw store.corrupt("its tail " + tail + " is misaligned, or before its durable position " + durable);
        }
        if (pending == 0
                && (store.zeroed() <= tail || oldest > tail || oldest % Layout.PAGE != 0 || !hasSoundIdleTails(tail))) {
            throw store.corrupt("the terms ahead of its tail " + tail + " are not ready for use");
        }
        for (int slot = 0; slot < Layout.SLOTS; slot++) {
            long position = subscribers.position(slot);
            boolean inLog = subscribers.isUsed(slot) && isPosition(position) && position >= oldest && position <= tail;
            if (!subscribers.name(slot).isEmpty() && !inLog) {
                throw store.corrupt(subscribers.describe(slot) + " at position " + position + " is outside the log");
            }
        }
        long slowest = slowestNamed();
        long intact = core.checksums.intactFrom(slowest);
        if (slowest < intact) {
            // A broken frame, if there is one, names the place better.
            walk(false);
            throw store.corrupt("unread messages before position " + intact + " do not match their checksum");
        }
    }

    /** The tails of the next two terms must be those that rotation expects, or half way through it. */
    private boolean hasSoundIdleTails(long tail) {
        long active = (long) Words.loadInt(store.metadata, Layout.TERM_COUNT) * store.layout.termLength();
        return IntStream.of(1, 2).allMatch(ahead -> {
            long start = active + (long) ahead * store.layout.termLength();
            long raw = Words.load(store.metadata, store.tailIndex(start));
            return (int) (raw >>> 32) == store.termId(start) - Layout.TERMS
                    || (start == tail && raw == Words.pack(store.termId(start), 0));
        });
    }

    /** Checks every unread frame. All holes are ownerless. */
    private void walk(boolean repair) {
        long tail = store.tail();
        for (long position = slowestNamed(); position < tail; ) {
            long end = store.messageEnd(position);
            if (end == position) {
                end += core.janitor.holeLength(position, tail);
                if (repair) {
                    core.janitor.repair(position);
                }
            }
            if (end > tail) {
                throw store.corruptFrame(position);
            }
            position = end;
        }
    }

    private long slowestNamed() {
        return subscribers
                .used()
                .filter(slot -> !subscribers.name(slot).isEmpty())
                .mapToLong(subscribers::position)
                .reduce(store.tail(), Math::min);
    }

    /** Trusts only what was forced. Until the boot is stored, last of all, it can be cut short and run again. */
    private void recoverFromRestart() {
        long durable = core.checksums.durablePosition();
        int[] named = IntStream.range(0, Layout.SLOTS)
                .filter(slot -> !subscribers.name(slot).isEmpty())
                .toArray();
        if (!isPosition(durable) || !IntStream.of(named).allMatch(slot -> isPosition(subscribers.position(slot)))) {
            throw store.corrupt("its durable position or that of a subscriber is not a position");
        }
        long intact = core.checksums.intactFrom(0);
        boolean firstAttempt =
                Machine.BOOT == Machine.UNKNOWN || Words.load(trailer, Layout.RECOVERY_BOOT) != Machine.BOOT;
        if (firstAttempt) {
            report(durable, intact, named);
        }
        for (int word : new int[] {
            Layout.SUBSCRIBER_BITS, Layout.PUBLISHER_BITS, Layout.PENDING_START, Layout.ZEROER, Layout.FORCE_PIN
        }) {
            Words.store(trailer, word, 0);
        }
        for (int slot : named) {
            long position = subscribers.position(slot);
            subscribers.advance(slot, position, clamp(position, intact, durable));
            subscribers.disown(slot);
            subscribers.setUsed(slot, true);
        }
        subscribers.showConnected();
        if (intact == durable) {
            core.checksums.noteFirst(durable);
        }
        store.resetTail(durable);
        store.syncTrailer(store.layout.trailerLength());
        Words.store(trailer, Layout.BOOT, Machine.BOOT);
        store.syncTrailer(Layout.PAGE);
    }

    private void report(long durable, long intact, int[] named) {
        long end = lastTraceOfWriting(durable);
        boolean moved = false;
        for (int slot : named) {
            long position = subscribers.position(slot);
            end = Math.max(end, position);
            subscribers.setMovedBy(slot, clamp(position, intact, durable) - position);
            moved |= subscribers.movedBy(slot) != 0;
        }
        Words.store(trailer, Layout.RECOVERY_DROPPED, end - durable);
        Words.store(trailer, Layout.RECOVERY_POSITION, durable + 1);
        Words.store(trailer, Layout.RECOVERY_BOOT, Machine.BOOT);
        if (end > durable || moved) {
            System.getLogger(Log.class.getName())
                    .log(
                            Level.WARNING,
                            store.name + ": the machine restarted; " + (end - durable)
                                    + " bytes after the durable position " + durable + " were dropped"
                                    + (moved ? ", and subscribers were moved to what the file holds" : ""));
        }
    }

    /** Returns the furthest position that a tail, or a run of frames from {@code durable}, shows was claimed. */
    private long lastTraceOfWriting(long durable) {
        long end = durable;
        while (end - durable < store.layout.ringLength()) {
            long lead = Frames.lead(store.term(end), store.offset(end));
            int termId = Words.getInt(store.term(end), store.offset(end) + Frames.TERM_ID);
            if (!Frames.isSound(lead, store.room(end), store.layout.mtu()) || termId != store.termId(end)) {
                break;
            }
            end += Frames.align(Frames.length(lead));
        }
        for (int term = 0; term < Layout.TERMS; term++) {
            long raw = Words.load(store.metadata, Layout.TAILS + term * Long.BYTES);
            int count = (int) (raw >>> 32) - store.layout.initialTermId();
            end = Math.max(end, (long) count * store.layout.termLength() + (int) raw);
        }
        return end;
    }

    private boolean isPosition(long position) {
        return position >= 0 && position <= store.layout.maxPosition() && position % Frames.ALIGNMENT == 0;
    }

    private static long clamp(long position, long lowest, long highest) {
        return Math.max(lowest, Math.min(highest, position));
    }
}
