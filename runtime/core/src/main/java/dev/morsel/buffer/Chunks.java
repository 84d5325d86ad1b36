package dev.morsel.buffer;

/** The chunks of a rope, in a circular array whose entries are reused. It finds an offset by binary search. */
final class Chunks {
    /** Stands for the first and the last chunk while there is none. It is never changed. */
    private static final Chunk NONE = new Chunk();

    Chunk first = NONE;
    Chunk last = NONE;

    private Chunk[] ring = {};
    private int head;
    private int count;

    int count() {
        return count;
    }

    long size() {
        return last.base + last.end - first.base - first.start;
    }

    Chunk get(int index) {
        return ring[(head + index) & (ring.length - 1)];
    }

    /** Returns the index of the chunk that holds the byte at {@code offset}, which is there. */
    int find(long offset) {
        long position = first.base + first.start + offset;
        int low = 0;
        int high = count - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            Chunk chunk = get(middle);
            if (chunk.base + chunk.end <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns where the byte at {@code offset} is in the array of {@code chunk}, or the start of a later chunk. */
    int indexIn(Chunk chunk, long offset) {
        return (int) Math.max(chunk.start, first.base + first.start + offset - chunk.base);
    }

    /** Returns the offset of the byte at {@code index} in the array of {@code chunk}. */
    long offsetOf(Chunk chunk, int index) {
        return chunk.base + index - first.base - first.start;
    }

    /** Adds a chunk before the one at {@code index}. It takes over one reference to {@code slab}. */
    Chunk insert(int index, Slab slab, int start, int end) {
        if (count == ring.length) {
            grow();
        }
        long position = index == 0 ? first.base + first.start - (end - start) : endOf(index - 1);
        if (index == 0) {
            head = (head - 1) & (ring.length - 1);
        } else {
            for (int i = count; i > index; i--) {
                swap(i, i - 1);
            }
        }
        count++;
        Chunk chunk = get(index);
        chunk.hold(slab, start, end);
        chunk.base = position - start;
        if (index > 0) {
            renumber(index + 1);
        }
        refreshEnds();
        return chunk;
    }

    void removeFirst() {
        Chunk chunk = first;
        head = (head + 1) & (ring.length - 1);
        count--;
        refreshEnds();
        release(chunk);
    }

    void removeLast() {
        Chunk chunk = last;
        count--;
        refreshEnds();
        release(chunk);
    }

    /** Removes a range of bytes that is there. */
    void remove(long offset, long length) {
        if (length == 0) {
            return;
        }
        int from = split(offset);
        int to = split(offset + length);
        int removed = to - from;
        for (int i = to; i < count; i++) {
            swap(i - removed, i);
        }
        count -= removed;
        renumber(Math.max(from, 1));
        refreshEnds();
        for (int i = 0; i < removed; i++) {
            release(get(count + i));
        }
    }

    /** Makes a chunk start at {@code offset}, and returns its index, which at the end is the count. */
    int split(long offset) {
        if (offset == size()) {
            return count;
        }
        int index = find(offset);
        Chunk chunk = get(index);
        int at = indexIn(chunk, offset);
        if (at == chunk.start) {
            return index;
        }
        int end = chunk.end;
        chunk.end = at;
        insert(index + 1, chunk.slab.retain(), at, end);
        return index + 1;
    }

    private static void release(Chunk chunk) {
        Slab slab = chunk.slab;
        chunk.hold(Slab.EMPTY, 0, 0);
        slab.release();
    }

    private long endOf(int index) {
        Chunk chunk = get(index);
        return chunk.base + chunk.end;
    }

    private void renumber(int from) {
        for (int i = from; i < count; i++) {
            get(i).base = endOf(i - 1) - get(i).start;
        }
    }

    private void refreshEnds() {
        first = count == 0 ? NONE : get(0);
        last = count == 0 ? NONE : get(count - 1);
    }

    private void swap(int one, int other) {
        Chunk chunk = get(one);
        ring[(head + one) & (ring.length - 1)] = get(other);
        ring[(head + other) & (ring.length - 1)] = chunk;
    }

    private void grow() {
        Chunk[] larger = new Chunk[Math.max(4, 2 * ring.length)];
        for (int i = 0; i < larger.length; i++) {
            larger[i] = i < count ? get(i) : new Chunk();
        }
        ring = larger;
        head = 0;
    }
}
