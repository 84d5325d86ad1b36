package dev.morsel.log;

import dev.morsel.transport.Publisher;

/**
 * How far one publisher may write. It stays within two terms of all that is still needed, and zeroes the third just
 * ahead of the tail, a step at a time. What it has learnt stays true, so threads may race to learn it.
 */
final class Window {
    private static final int STEP = 64 * 1024;

    /** How early a step is due, so that other publishers can go on while one takes it. */
    private static final int LEAD = 64 * 1024;

    private final Core core;
    private final Store store;
    private final int slot;
    private final long length;
    private volatile long limit;
    private volatile long free;
    private volatile long stuckAt = -1;
    private volatile long stuckSince;

    Window(Core core, int slot) {
        this.core = core;
        this.slot = slot;
        store = core.store;
        length = 2L * store.layout.termLength();
    }

    /** Returns the position below which a range may end without asking. */
    long free() {
        return free;
    }

    /** Returns 0 if the range, which lies in one term, may be claimed, and otherwise a publisher's code. */
    long admit(long position, long end) {
        if (core.subscribers.bits() == 0) {
            return Publisher.NOT_CONNECTED;
        }
        return end < free ? 0 : widen(position, end);
    }

    /** Returns the position from which offers are refused. */
    long currentLimit() {
        return limitAfter(oldestNeeded(core.subscribers.slowest()));
    }

    /** Says who holds the limit back. */
    String explain() {
        long slowest = core.subscribers.slowest();
        long oldest = oldestNeeded(slowest);
        long lead = Frames.lead(store.term(oldest), store.offset(oldest));
        if (oldest < store.tail() && Frames.length(lead) <= 0) {
            return core.publishers.describeWriter(oldest) + " holds a claim at position " + oldest;
        }
        return core.subscribers
                .used()
                .filter(subscriber -> core.subscribers.position(subscriber) == slowest)
                .mapToObj(subscriber ->
                        core.subscribers.describe(subscriber) + " is " + (store.tail() - slowest) + " bytes behind")
                .findFirst()
                .orElse("");
    }

    private long widen(long position, long end) {
        long known = limit;
        if (position >= known) {
            long slowest = core.subscribers.slowest();
            known = limitAfter(position < limitAfter(slowest) ? oldestNeeded(slowest) : slowest);
            if (position >= known) {
                return stuck(position, Publisher.BACK_PRESSURED);
            }
            limit = known;
        }
        long zeroed = store.zeroed();
        if (end + LEAD >= zeroed) {
            zeroed = zeroAhead(end, known + store.layout.termLength());
        }
        if (end >= zeroed) {
            return stuck(position, Publisher.ADMIN_ACTION);
        }
        free = Math.min(known, zeroed - LEAD);
        return 0;
    }

    /** A lock, because a zeroer that was merely slow would wipe what others wrote after taking over from it. */
    private long zeroAhead(long end, long reusable) {
        if (core.publishers.tryLockZeroing(slot)) {
            try {
                long from = store.zeroed();
                long to = Math.min(reusable, Math.max(from, Layout.pageStart(end)) + STEP);
                if (to > from && end + LEAD >= from) {
                    store.zero(from, to);
                    Words.release(store.trailer, Layout.ZEROED, to);
                }
            } finally {
                core.publishers.unlockZeroing(slot);
            }
        }
        return store.zeroed();
    }

    /** Claims count too: a subscriber that joined after one was opened does not wait for it. */
    private long oldestNeeded(long slowest) {
        long oldest = core.publishers.lowestAnnounced(-1, slowest);
        long pin = Words.load(store.trailer, Layout.FORCE_PIN);
        return pin == 0 ? oldest : Math.min(oldest, pin - 1);
    }

    /** Whole pages only, which {@link Checksums} relies on. */
    private long limitAfter(long oldest) {
        return Layout.pageStart(oldest) + length;
    }

    private long stuck(long position, long result) {
        long now = System.nanoTime();
        if (stuckAt != position) {
            stuckSince = now;
            stuckAt = position;
        } else if (now - stuckSince >= Janitor.INTERVAL_NANOS) {
            core.janitor.sweepIfDue();
        }
        return result;
    }
}
