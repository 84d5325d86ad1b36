package dev.morsel.transport;

import java.time.Duration;

/** How a thread waits when a poll found nothing. An instance belongs to one thread. */
@FunctionalInterface
public interface IdleStrategy {
    /** Returns a strategy that keeps its core, for the lowest latency. */
    static IdleStrategy spinning() {
        return Thread::onSpinWait;
    }

    /** Returns a strategy that lets other threads run, but never sleeps. */
    static IdleStrategy yielding() {
        return Thread::yield;
    }

    /** Returns a strategy that spins, then yields, then sleeps for longer and longer, up to a millisecond. */
    static IdleStrategy backingOff() {
        return backingOff(Duration.ofMillis(1));
    }

    /** As {@link #backingOff()}, sleeping for at most {@code longestSleep} at a time. */
    static IdleStrategy backingOff(Duration longestSleep) {
        if (longestSleep.isNegative() || longestSleep.isZero()) {
            throw new IllegalArgumentException("the longest sleep must be positive, but is " + longestSleep);
        }
        return new Backoff(Backoff.nanos(longestSleep));
    }

    /** Waits a little. */
    void idle();

    /** Waits a little if {@code workCount}, such as the result of a poll, is 0, and otherwise resets. */
    default void idle(int workCount) {
        if (workCount > 0) {
            reset();
        } else {
            idle();
        }
    }

    /** Makes the next wait the shortest again. */
    default void reset() {}
}
