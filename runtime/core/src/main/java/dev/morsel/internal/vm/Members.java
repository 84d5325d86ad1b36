package dev.morsel.internal.vm;

import dev.morsel.grammar.Ranges;
import dev.morsel.support.Scan;
import java.util.Arrays;

/** A class of bytes or of code points, laid out for testing. */
final class Members {
    static final Members NONE = new Members(Ranges.NONE, true);

    private static final int MAX_STOPS = 3;

    final Ranges ranges;

    /** Whether it has members that take several bytes. */
    final boolean hasWide;

    private final boolean[] singles = new boolean[256];
    private final int stopCount;
    private final long first;
    private final long second;
    private final long third;

    Members(Ranges ranges, boolean binary) {
        this.ranges = ranges;
        Ranges single = ranges.intersect(binary ? Ranges.BYTES : Ranges.ASCII);
        for (int range = 0; range < single.count(); range++) {
            Arrays.fill(singles, single.first(range), single.last(range) + 1, true);
        }
        hasWide = !single.equals(ranges);
        Ranges stopping = Ranges.range(' ', 0x7F).minus(ranges);
        stopCount = stopping.size();
        int[] stops = stopCount > MAX_STOPS ? new int[0] : stopping.members().toArray();
        first = stopWord(stops, 0);
        second = stopWord(stops, 1);
        third = stopWord(stops, 2);
    }

    /** Returns whether a byte, or -1 for none, is a member by itself. */
    boolean hasByte(int value) {
        return value >= 0 && singles[value & 0xFF];
    }

    /**
     * Returns the index of the first byte that is not a printable ASCII member, or of {@code to} or a little past it.
     */
    int skipPrintable(byte[] bytes, int from, int to) {
        if (stopCount > MAX_STOPS) {
            int at = from;
            while (Scan.isBefore(at, to) && bytes[at] >= ' ' && singles[bytes[at]]) {
                at++;
            }
            return at;
        }
        for (int at = from; Scan.isBefore(at, to); at += Long.BYTES) {
            long word = Scan.inputWord(bytes, at);
            long stops = Scan.roughlyBelow(word, ' ') | (word ^ first) - Scan.ONES | word;
            if (stopCount > 1) {
                stops |= (word ^ second) - Scan.ONES | (word ^ third) - Scan.ONES;
            }
            if ((stops & Scan.HIGH) != 0) {
                return at + Scan.first(stops & Scan.HIGH);
            }
        }
        return to;
    }

    private static long stopWord(int[] stops, int index) {
        return index < stops.length ? Scan.ONES * stops[index] : 0;
    }
}
