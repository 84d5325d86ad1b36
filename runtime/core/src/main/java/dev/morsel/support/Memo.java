package dev.morsel.support;

import java.util.Arrays;

/** What each memoised unit gave at each position in this run: an open-addressed table, emptied by a new stamp. */
final class Memo {
    private static final int WIDTH = 4;
    private static final int KEY = 0;
    private static final int STAMP_AND_SCOPE = 1;
    private static final int RESULT_AND_FRAME = 2;
    private static final int STATE = 3;

    private long[] entries = new long[16 * WIDTH];
    private int size;
    private int stamp = 1;

    void clear() {
        size = 0;
        if (++stamp == 0) {
            Arrays.fill(entries, 0);
            stamp = 1;
        }
    }

    /** Returns an entry, or the complement of where it would go. */
    int find(long key, int scope) {
        int mask = entries.length - 1;
        int at = ((int) (((key + scope) * 0x9E3779B97F4A7C15L) >>> 32) * WIDTH) & mask;
        for (; isLive(entries, at); at = (at + WIDTH) & mask) {
            if (entries[at + KEY] == key && (int) entries[at + STAMP_AND_SCOPE] == scope) {
                return at;
            }
        }
        return ~at;
    }

    void put(long key, int scope, int result, int frame, int state) {
        if (++size * 2L * WIDTH > entries.length) {
            grow();
        }
        int found = find(key, scope);
        int at = found < 0 ? ~found : found;
        entries[at + KEY] = key;
        entries[at + STAMP_AND_SCOPE] = (long) stamp << 32 | Integer.toUnsignedLong(scope);
        entries[at + RESULT_AND_FRAME] = (long) result << 32 | Integer.toUnsignedLong(frame);
        entries[at + STATE] = state;
    }

    int result(int entry) {
        return (int) (entries[entry + RESULT_AND_FRAME] >> 32);
    }

    int frame(int entry) {
        return (int) entries[entry + RESULT_AND_FRAME];
    }

    int state(int entry) {
        return (int) entries[entry + STATE];
    }

    private boolean isLive(long[] table, int at) {
        return (int) (table[at + STAMP_AND_SCOPE] >> 32) == stamp;
    }

    private void grow() {
        long[] old = entries;
        entries = new long[(int) Math.min(2L * old.length, Integer.MAX_VALUE)];
        for (int at = 0; at < old.length; at += WIDTH) {
            if (isLive(old, at)) {
                System.arraycopy(old, at, entries, ~find(old[at + KEY], (int) old[at + STAMP_AND_SCOPE]), WIDTH);
            }
        }
    }
}
