package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import java.util.NoSuchElementException;

/**
 * A deque of blocks in one circular region. A block is known by the index of its first byte. It never wraps, and its
 * header lies before it, on the nearest multiple of eight.
 */
final class Blocks {
    static final int NONE = -1;
    static final int HEADER = 16;

    private static final int PREVIOUS = 0;
    private static final int NEXT = 4;
    private static final int LENGTH = 8;
    private static final int TAG = 12;

    Bytes region;
    int first = NONE;
    int last = NONE;
    int count;
    /** The sum of the blocks' lengths. */
    long size;
    /** Counts changes, so that an iterator notices them. */
    int changes;

    Blocks(Bytes region) {
        this.region = region;
    }

    /** Returns the memory that a new block of {@code length} bytes takes. */
    static long footprint(long length) {
        return HEADER + ((length + 7) & ~7L);
    }

    int length(int block) {
        return get(block, LENGTH);
    }

    int next(int block) {
        return get(block, NEXT);
    }

    /** Returns the block at one end, or throws if there is none. */
    int end(boolean front) {
        if (count == 0) {
            throw new NoSuchElementException("there is no block");
        }
        return front ? first : last;
    }

    Block show(int block, Block view) {
        return view.point(region, block, length(block), get(block, TAG));
    }

    /** Returns where a new block would go at one end, or {@link #NONE}. */
    int place(boolean front, long length) {
        return place(front, length, first, last);
    }

    /** Adds a zeroed block where {@link #place} put it. */
    void push(boolean front, int block, int length, int tag) {
        link(block, front ? NONE : last, front ? first : NONE, length, tag);
        region.fill(block, length, (byte) 0);
        count++;
        size += length;
    }

    /** Removes the block at one end. Its bytes stay until something is added. */
    void pop(boolean front) {
        int block = end(front);
        size -= length(block);
        count--;
        changes++;
        join(front ? NONE : get(block, PREVIOUS), front ? next(block) : NONE);
        if (count == 0) {
            clear();
        }
    }

    /** Takes fewer bytes than it has off the outer side of the block at one end. */
    void shrink(boolean front, int by) {
        int block = end(front);
        relink(block, front ? block + by : block, length(block) - by);
    }

    /** Adds zeros to the outer side of the block at one end, or returns false if there is no room. */
    boolean extend(boolean front, int by) {
        int block = end(front);
        int length = length(block);
        int target = placeExtended(front, block, by);
        if (target == NONE) {
            return false;
        }
        int previous = get(block, PREVIOUS);
        int next = next(block);
        int tag = get(block, TAG);
        int content = front ? target + by : target;
        if (content != block) {
            region.putBytes(content, region, block, length);
        }
        region.fill(front ? target : target + length, by, (byte) 0);
        link(target, previous, next, length + by, tag);
        size += by;
        return true;
    }

    /** Copies the blocks to the start of {@code larger}, which becomes the region. */
    void moveTo(Bytes larger) {
        Blocks moved = new Blocks(larger);
        for (int block = first; block != NONE; block = next(block)) {
            int target = moved.place(false, length(block));
            moved.push(false, target, length(block), get(block, TAG));
            larger.putBytes(target, region, block, length(block));
        }
        region = larger;
        first = moved.first;
        last = moved.last;
    }

    void clear() {
        first = NONE;
        last = NONE;
        count = 0;
        size = 0;
        changes++;
    }

    private int placeExtended(boolean front, int block, int by) {
        boolean wrapped = last < first;
        if (front && (long) block - by - HEADER >= (wrapped ? after(last) : 0)) {
            return block - by;
        }
        long length = (long) length(block) + by;
        if (!front && block + length <= (wrapped ? header(first) : capacity())) {
            return block;
        }
        if (count == 1) {
            // In the middle it can grow at either end for a long while.
            long spare = capacity() - footprint(length);
            return spare < 0 ? NONE : (int) (spare / 2 & ~7) + HEADER;
        }
        // It must move, so it goes where it would if it were new.
        return place(front, length, front ? next(block) : first, front ? last : get(block, PREVIOUS));
    }

    private int place(boolean front, long length, int first, int last) {
        long needed = footprint(length);
        if (first == NONE) {
            return fit(front, needed, 0, capacity());
        }
        if (last < first) {
            return fit(front, needed, after(last), header(first));
        }
        int below = fit(front, needed, 0, header(first));
        int above = fit(front, needed, after(last), capacity());
        return below != NONE && (front || above == NONE) ? below : above;
    }

    /** Places a block in a free range: at its top for the front, so that the next one fits below it. */
    private static int fit(boolean front, long needed, int from, int to) {
        return needed > to - from ? NONE : (front ? to - (int) needed : from) + HEADER;
    }

    private void relink(int block, int target, int length) {
        size += length - length(block);
        link(target, get(block, PREVIOUS), next(block), length, get(block, TAG));
    }

    private void link(int block, int previous, int next, int length, int tag) {
        set(block, LENGTH, length);
        set(block, TAG, tag);
        join(previous, block);
        join(block, next);
        changes++;
    }

    private void join(int earlier, int later) {
        if (earlier == NONE) {
            first = later;
        } else {
            set(earlier, NEXT, later);
        }
        if (later == NONE) {
            last = earlier;
        } else {
            set(later, PREVIOUS, earlier);
        }
    }

    private int capacity() {
        return region.capacity() & ~7;
    }

    private int after(int block) {
        return (block + length(block) + 7) & ~7;
    }

    private static int header(int block) {
        return (block & ~7) - HEADER;
    }

    private int get(int block, int field) {
        return region.getInt(header(block) + field);
    }

    private void set(int block, int field, int value) {
        region.putInt(header(block) + field, value);
    }
}
