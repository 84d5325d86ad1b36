package dev.morsel.internal.vm;

import dev.morsel.grammar.Ranges;
import dev.morsel.support.Scan;

/** A class of bytes or of code points, laid out for testing. */
final class Members {
    static final Members NONE = new Members(Ranges.NONE, true);

    private static final int MAX_STOPS = 3;

    final Ranges ranges;

    /** Whether it has members that take several bytes. */
    final boolean hasWide;

    private final boolean[] singles = new boolean[256];
    private final boolean skipsWords;
    private final long below;
    private final long first;
    private final long second;
    private final long third;

    Members(Ranges ranges, boolean binary) {
        this.ranges = ranges;
        Ranges single = ranges.intersect(binary ? Ranges.BYTES : Ranges.ASCII);
        single.members().forEach(member -> singles[member] = true);
        hasWide = !single.equals(ranges);
        // A word may stop at more than it must: every byte that it stops at is tested again.
        Ranges stops = Ranges.ASCII.minus(ranges);
        Ranges controls = Ranges.range(0, ' ' - 1);
        int[] printable = stops.minus(controls).members().toArray();
        skipsWords = printable.length <= MAX_STOPS;
        below = stops.overlaps(controls) ? Scan.ONES * ' ' : 0;
        first = stopWord(printable, 0);
        second = stopWord(printable, 1);
        third = stopWord(printable, 2);
    }

    /** Returns whether a byte, or -1 for none, is a member by itself. */
    boolean hasByte(int value) {
        return value >= 0 && singles[value & 0xFF];
    }

    /** Returns the index of the first byte that is not a member by itself, or {@code to}. */
    int skipBytes(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            if (skipsWords) {
                long word = Scan.word(bytes, at);
                long stops = ((word ^ first) - Scan.ONES | (word ^ second) - Scan.ONES | (word ^ third) - Scan.ONES)
                        | (word - below | word);
                if ((stops &= Scan.HIGH) == 0) {
                    at += Long.BYTES;
                    continue;
                }
                at += Scan.first(stops);
            }
            if (at < to && !singles[bytes[at] & 0xFF]) {
                return at;
            }
            at++;
        }
        return to;
    }

    private static long stopWord(int[] stops, int index) {
        return index < stops.length ? Scan.ONES * stops[index] : 0;
    }
}
