package dev.morsel.benchmarks.log;

/** Adds up what a subscriber reads. It is an array's middle, so that it shares no cache line with the publisher. */
final class Sum {
    private static final int MIDDLE = 16;

    private final long[] padded = new long[2 * MIDDLE];

    void add(long value) {
        padded[MIDDLE] += value;
    }

    /** Throws unless the messages numbered 1 to {@code count} were all added. */
    void check(long count) {
        long expected = count % 2 == 0 ? count / 2 * (count + 1) : (count + 1) / 2 * count;
        if (padded[MIDDLE] != expected) {
            throw new IllegalStateException(count + " messages add up to " + padded[MIDDLE] + ", not " + expected);
        }
    }
}
