package dev.morsel.log;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** A publisher for any number of threads, beside any number of its kind. */
final class SharedLogPublisher extends LogPublisher {
    private final AtomicLong busyLanes = new AtomicLong();

    SharedLogPublisher(Core core, int slot, Duration sendTimeout) {
        super(core, slot, sendTimeout, true);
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
