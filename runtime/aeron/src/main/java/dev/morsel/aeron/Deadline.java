package dev.morsel.aeron;

import dev.morsel.transport.IdleStrategy;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Bounded waits, off the paths of messages. */
final class Deadline {
    private Deadline() {}

    /** Returns whether {@code condition} came to hold before the timeout or an interrupt. */
    static boolean await(Duration timeout, BooleanSupplier condition) {
        IdleStrategy idle = IdleStrategy.backingOff();
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (hasPassed(start, timeout) || Thread.currentThread().isInterrupted()) {
                return false;
            }
            idle.idle();
        }
        return true;
    }

    static boolean hasPassed(long startNanos, Duration timeout) {
        return System.nanoTime() - startNanos >= TimeUnit.NANOSECONDS.convert(timeout);
    }

    static Duration checked(String name, Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("the " + name + " " + timeout + " is negative");
        }
        return timeout;
    }
}
