package dev.morsel.samples.logstats;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Finds the most frequent keys in fixed memory, without allocating. Counts are exact until the table fills. It then
 * forgets its rarer half, so a key that comes back may have been seen before, at most {@link Entry#missed} times.
 */
final class TopCounts {
    /** Of a longer key only this much is kept, and its hash tells it from others that start alike. */
    static final int KEPT_LENGTH = 512;

    private static final int BYTES_PER_KEY = 48;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** A key that came at least {@code count} times, and at most {@code missed} times more. */
    record Entry(String key, long count, long missed) {}

    // Clients choose the paths in a log, so they must not be able to choose the hashes.
    private final long seed = ThreadLocalRandom.current().nextLong();
    /** Open addressing: an entry's index plus one, or 0. */
    private final int[] slots;

    private final long[] hashes;
    private final long[] counts;
    private final long[] missed;
    private final long[] sortedCeilings;
    /** Key i lies between starts[i] and starts[i + 1]; the key being looked up lies after the last. */
    private final int[] starts;

    private final byte[] keys;
    private final Bytes keyWords;
    private final Slice piece = new Slice();
    private int size;
    /** No forgotten key came more often than this. */
    private long floor;

    /** Holds up to {@code capacity} keys, which is a power of two. */
    TopCounts(int capacity) {
        slots = new int[2 * capacity];
        hashes = new long[capacity];
        counts = new long[capacity];
        missed = new long[capacity];
        sortedCeilings = new long[capacity];
        starts = new int[capacity + 1];
        keys = new byte[capacity * BYTES_PER_KEY + KEPT_LENGTH + Long.BYTES];
        keyWords = Bytes.wrap(keys);
    }

    void add(Slice key) {
        while (size == counts.length || starts[size] > counts.length * BYTES_PER_KEY) {
            forgetRarerHalf();
        }
        long hash = stage(key);
        int start = starts[size];
        int end = start + Math.min(key.length(), KEPT_LENGTH);
        int slot = firstSlot(hash);
        for (; slots[slot] != 0; slot = nextSlot(slot)) {
            int entry = slots[slot] - 1;
            if (hashes[entry] == hash && Arrays.equals(keys, starts[entry], starts[entry + 1], keys, start, end)) {
                counts[entry]++;
                return;
            }
        }
        hashes[size] = hash;
        counts[size] = 1;
        missed[size] = floor;
        slots[slot] = ++size;
        starts[size] = end;
    }

    /** Returns whether nothing was forgotten, so that all counts and {@link #distinct} are exact. */
    boolean isExact() {
        return floor == 0;
    }

    int distinct() {
        return size;
    }

    /** Returns the most times that a key can have come beyond its count, or without being listed. */
    long maxError() {
        return floor;
    }

    /** Returns the most frequent keys; equally frequent ones in byte order. */
    List<Entry> top(int limit) {
        Comparator<Integer> order = Comparator.<Integer>comparingLong(entry -> -counts[entry])
                .thenComparing((a, b) ->
                        Arrays.compareUnsigned(keys, starts[a], starts[a + 1], keys, starts[b], starts[b + 1]));
        List<Integer> best = new ArrayList<>();
        for (int entry = 0; entry < size; entry++) {
            if (best.size() < limit || order.compare(entry, best.get(limit - 1)) < 0) {
                best.add(entry);
                best.sort(order);
                best.subList(Math.min(limit, best.size()), best.size()).clear();
            }
        }
        return best.stream()
                .map(entry -> new Entry(key(entry), counts[entry], missed[entry]))
                .toList();
    }

    private String key(int entry) {
        int length = starts[entry + 1] - starts[entry];
        return piece.wrap(keys, starts[entry], length) + (length == KEPT_LENGTH ? "…" : "");
    }

    /** Copies the key's start to after the last key, and returns the hash of all of it. */
    private long stage(Slice key) {
        int start = starts[size];
        long hash = seed ^ key.length();
        // Backwards, so that the first piece is the one that stays.
        for (int from = key.length() / KEPT_LENGTH * KEPT_LENGTH; from >= 0; from -= KEPT_LENGTH) {
            int length = Math.min(KEPT_LENGTH, key.length() - from);
            piece.wrap(key, from, length).copyTo(keys, start);
            keyWords.putLong(start + length, 0);
            for (int i = 0; i < length; i += Long.BYTES) {
                long word = hash ^ keyWords.getLong(start + i);
                hash = word * GOLDEN_RATIO ^ Math.multiplyHigh(word, GOLDEN_RATIO);
            }
        }
        return hash;
    }

    private void forgetRarerHalf() {
        for (int entry = 0; entry < size; entry++) {
            sortedCeilings[entry] = counts[entry] + missed[entry];
        }
        Arrays.sort(sortedCeilings, 0, size);
        floor = sortedCeilings[size / 2];
        Arrays.fill(slots, 0);
        int kept = 0;
        for (int entry = 0; entry < size; entry++) {
            if (counts[entry] + missed[entry] > floor) {
                move(entry, kept++);
            }
        }
        size = kept;
    }

    private void move(int from, int to) {
        int length = starts[from + 1] - starts[from];
        System.arraycopy(keys, starts[from], keys, starts[to], length);
        starts[to + 1] = starts[to] + length;
        hashes[to] = hashes[from];
        counts[to] = counts[from];
        missed[to] = missed[from];
        int slot = firstSlot(hashes[to]);
        while (slots[slot] != 0) {
            slot = nextSlot(slot);
        }
        slots[slot] = to + 1;
    }

    private int firstSlot(long hash) {
        return (int) (hash >>> 32) & (slots.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (slots.length - 1);
    }
}
