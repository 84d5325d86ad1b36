package dev.morsel.transport;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Spins, then yields, then sleeps twice as long each time. */
final class Backoff implements IdleStrategy {
    private static final int SPINS = 100;
    private static final int YIELDS = 20;
    private static final long FIRST_SLEEP_NANOS = 1_000;

    private final long longestSleepNanos;
    private int attempts;
    private long sleepNanos;

    Backoff(long longestSleepNanos) {
        this.longestSleepNanos = Math.min(longestSleepNanos, Long.MAX_VALUE / 2);
    }

    /** Returns the duration in nanoseconds, saturated so that "for ever" does not overflow. */
    static long nanos(Duration duration) {
        return TimeUnit.NANOSECONDS.convert(duration);
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck")
    public void idle() {
        if (attempts < SPINS) {
            attempts++;
            Thread.onSpinWait();
        } else if (attempts < SPINS + YIELDS) {
            attempts++;
            Thread.yield();
        } else {
            sleepNanos = Math.min(longestSleepNanos, Math.max(FIRST_SLEEP_NANOS, sleepNanos * 2));
            LockSupport.parkNanos(sleepNanos);
        }
    }

    @Override
    public void reset() {
        attempts = 0;
        sleepNanos = 0;
    }
}
