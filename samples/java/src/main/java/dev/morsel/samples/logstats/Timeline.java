package dev.morsel.samples.logstats;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Counts events over time, in any order, in at most 32 equal periods that widen as the span grows. */
final class Timeline {
    static final int MINUTE = 60;
    static final int HOUR = 60 * MINUTE;
    static final int DAY = 24 * HOUR;

    private static final int BARS = 32;
    private static final long YEAR = 364L * DAY;
    /** In seconds. Each divides the next, so widening loses nothing; the last covers all that an epoch nanosecond can say. */
    private static final long[] WIDTHS = {
        1,
        5,
        15,
        MINUTE,
        5 * MINUTE,
        15 * MINUTE,
        HOUR,
        3 * HOUR,
        6 * HOUR,
        DAY,
        7 * DAY,
        28 * DAY,
        YEAR,
        5 * YEAR,
        25 * YEAR
    };

    record Bar(Instant start, long count) {}

    /** A ring, indexed by a period's number since the epoch. */
    private final long[] counts = new long[BARS];

    private final long[] before = new long[BARS];
    private int level;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    void add(long epochSecond) {
        if (epochSecond < first || epochSecond > last) {
            long newFirst = Math.min(first, epochSecond);
            long newLast = Math.max(last, epochSecond);
            while (period(newLast) - period(newFirst) >= BARS) {
                widen();
            }
            first = newFirst;
            last = newLast;
        }
        counts[index(period(epochSecond))]++;
    }

    Instant first() {
        return Instant.ofEpochSecond(first);
    }

    Instant last() {
        return Instant.ofEpochSecond(last);
    }

    long secondsPerBar() {
        return WIDTHS[level];
    }

    List<Bar> bars() {
        return LongStream.rangeClosed(period(first), period(last))
                .mapToObj(period -> new Bar(Instant.ofEpochSecond(period * secondsPerBar()), counts[index(period)]))
                .toList();
    }

    private void widen() {
        long from = period(first);
        long to = period(last);
        long width = secondsPerBar();
        System.arraycopy(counts, 0, before, 0, BARS);
        Arrays.fill(counts, 0);
        level++;
        for (long old = from; old <= to; old++) {
            counts[index(period(old * width))] += before[index(old)];
        }
    }

    private long period(long epochSecond) {
        return Math.floorDiv(epochSecond, secondsPerBar());
    }

    private static int index(long period) {
        return (int) period & (BARS - 1);
    }
}
