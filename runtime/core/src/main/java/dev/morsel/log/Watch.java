package dev.morsel.log;

/**
 * Notices that a subscriber is stuck at a hole, and has it repaired if its owner is dead. Reading the clock or the tail
 * on every empty poll would cost latency, so the faster the polls come, the more of them it lets pass.
 */
final class Watch {
    private static final int LONGEST_STRIDE = 256;
    private static final long FAST_NANOS = 100_000;

    private final Core core;
    private int stride = 1;
    private long lastLook;
    private long position = -1;
    private long since;

    Watch(Core core) {
        this.core = core;
    }

    /** Takes note of an empty poll at a position, and returns after how many more to look again. */
    int look(long at) {
        long now = System.nanoTime();
        stride = now - lastLook < FAST_NANOS ? Math.min(LONGEST_STRIDE, stride * 2) : 1;
        lastLook = now;
        if (at != position) {
            position = at;
            since = now;
        } else if (now - since >= Janitor.INTERVAL_NANOS) {
            since = now;
            if (core.store.tail() > at) {
                core.janitor.tryRepair(at);
            }
        }
        return stride;
    }
}
