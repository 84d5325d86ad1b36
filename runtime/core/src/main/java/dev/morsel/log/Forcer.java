package dev.morsel.log;

import dev.morsel.transport.IdleStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.ReentrantLock;

/** Makes committed messages survive power loss: first the messages and their checksums, then the durable position. */
final class Forcer {
    /** Where a walk over the messages ended, and whether it left none out. */
    private record Walk(long end, boolean complete) {}

    private final Core core;
    private final Store store;
    private final Checksums checksums;

    /** Threads queue here, rather than poll for the file's lock. */
    private final ReentrantLock turn = new ReentrantLock(true);

    Forcer(Core core) {
        this.core = core;
        store = core.store;
        checksums = core.checksums;
    }

    /**
     * Forces all that is committed. An open claim holds up what lies after it: with no {@code patienceNanos} that is left
     * out, and otherwise waited for.
     */
    void force(long patienceNanos) {
        if (!store.isOnDisk()) {
            return;
        }
        long target = store.tail();
        long reached;
        turn.lock();
        try {
            reached = core.locks.holding(Locks.FORCE, () -> forceUpTo(target, patienceNanos));
        } finally {
            turn.unlock();
        }
        if (reached < target && patienceNanos > 0) {
            throw new UncheckedIOException(new IOException(store.name + ": forced only up to position " + reached
                    + ", where " + core.publishers.describeWriter(reached) + " has held a claim for "
                    + patienceNanos / 1_000_000 + " ms"));
        }
    }

    /** Returns the position before which no committed message was left out. */
    private long forceUpTo(long target, long patienceNanos) {
        long durable = checksums.durablePosition();
        long start;
        Walk walk;
        int lastPageSum;
        // The pin keeps pages from reuse while they are summed. As with a new subscriber, it holds from a second look
        // on.
        Words.store(store.trailer, Layout.FORCE_PIN, core.subscribers.slowest() + 1);
        try {
            // Under the lock, since a subscriber that is still joining shows a position that may be long gone.
            start = Math.max(durable, core.janitor.administer(core.subscribers::slowest));
            if (start > durable) {
                checksums.noteFirst(start);
            }
            walk = noteMessages(start, target, patienceNanos);
            lastPageSum = checksums.sumLastPage(walk.end());
        } finally {
            Words.store(store.trailer, Layout.FORCE_PIN, 0);
        }
        store.sync(start, walk.end());
        store.syncTrailer(store.layout.trailerLength());
        if (walk.end() > durable) {
            checksums.record(walk.end(), lastPageSum);
            store.syncTrailer(Layout.PAGE);
        }
        return walk.complete() ? target : walk.end();
    }

    private Walk noteMessages(long start, long target, long patienceNanos) {
        long began = System.nanoTime();
        long lastRepair = began - Janitor.INTERVAL_NANOS;
        IdleStrategy idle = IdleStrategy.backingOff();
        long position = start;
        while (position < target) {
            long end = store.messageEnd(position);
            if (end > position) {
                checksums.noteMessage(position, end);
                position = end;
            } else if (hasOnlyClaims(position, target)) {
                break;
            } else if (System.nanoTime() - lastRepair >= Janitor.INTERVAL_NANOS) {
                core.janitor.tryRepair(position);
                lastRepair = System.nanoTime();
            } else if (System.nanoTime() - began >= patienceNanos) {
                return new Walk(position, false);
            } else {
                idle.idle();
            }
        }
        return new Walk(position, true);
    }

    private boolean hasOnlyClaims(long from, long to) {
        long position = from;
        while (position < to) {
            int length = -Frames.length(store.lead(position));
            if (length < Frames.ALIGNMENT || length > store.room(position)) {
                return false;
            }
            position += Frames.align(length);
        }
        return true;
    }
}
