package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import java.io.UncheckedIOException;

/**
 * Code points in fixed slots of a file, four bytes each, with one page cached. Every step does its I/O before it
 * changes anything, so a failure leaves the text as it was.
 */
final class Pages {
    private static final int WIDTH = Integer.BYTES;
    private static final int NONE = -1;

    private final Storage storage;
    private final PageIndex index = new PageIndex();
    /** The code points that a page can hold. */
    private final int capacity;

    private final byte[] cache;
    private final Bytes cached;
    private final Bytes single;
    private final byte[] singleArray = new byte[WIDTH];

    private int cachedSlot = NONE;
    /** How many code points of the cache the file lacks: all that its page holds, or none. */
    private int unsaved;

    long size;

    Pages(Storage storage, int pageBytes) {
        this.storage = storage;
        this.capacity = pageBytes / WIDTH;
        this.cache = new byte[capacity * WIDTH];
        this.cached = Bytes.wrap(cache);
        this.single = Bytes.wrap(singleArray);
    }

    /** Copies code points that are there. */
    void read(long offset, int[] target, int from, int count) {
        for (int done = 0; done < count; ) {
            index.seek(offset + done);
            int at = (int) (offset + done - index.start);
            int step = Math.min(count - done, index.length - at);
            boolean inCache = cachedSlot == index.slot || trySave();
            if (inCache) {
                load();
            }
            for (int i = 0; i < step; i++) {
                target[from + done + i] = inCache ? cached.getInt((at + i) * WIDTH) : readUncached(at + i);
            }
            done += step;
        }
    }

    /** Gets ready to insert at {@code offset}, and returns how many code points then go in without I/O: one or more. */
    int makeRoom(long offset) {
        index.seek(offset);
        if (index.length == capacity && offset == size) {
            save();
            index.append();
        }
        load();
        if (index.length == capacity) {
            split();
            index.seek(offset);
            load();
        }
        return capacity - index.length;
    }

    /** Inserts as many code points as {@link #makeRoom} has just allowed, or fewer. */
    void insert(long offset, int[] source, int count) {
        int at = (int) (offset - index.start);
        move(at, at + count, index.length - at);
        for (int i = 0; i < count; i++) {
            cached.putInt((at + i) * WIDTH, source[i]);
        }
        resize(index.length + count);
        size += count;
    }

    /** Deletes one or more code points that are there. Only the page with the last of them is read. */
    void delete(long offset, long count) {
        index.seek(offset + count - 1);
        load();
        absorbNeighbors();
        int from = (int) Math.max(0, offset - index.start);
        int to = (int) (offset + count - index.start);
        move(to, from, index.length - to);
        resize(index.length - (to - from));
        while (index.start > offset) {
            int length = index.before.length();
            int slot = index.before.pop();
            int cut = (int) Math.min(length, index.start - offset);
            index.start -= cut;
            if (cut < length) {
                index.before.push(slot, length - cut);
            } else {
                index.free(slot);
            }
        }
        size -= count;
    }

    void clear(boolean last) {
        index.clear();
        cachedSlot = NONE;
        unsaved = 0;
        size = 0;
        storage.clear(last);
    }

    /** Moves the upper half of the current page, which is cached, to a new one. */
    private void split() {
        int kept = capacity / 2;
        int slot = index.newSlot();
        boolean written = false;
        try {
            storage.write(position(slot), cache, kept * WIDTH, (capacity - kept) * WIDTH);
            written = true;
        } finally {
            if (!written) {
                index.free(slot);
            }
        }
        index.after.push(slot, capacity - kept);
        resize(kept);
    }

    /** Joins the current page with neighbors while that fills half at most, so that deletes leave few thin pages. */
    private void absorbNeighbors() {
        int half = capacity / 2;
        while (!index.after.isEmpty() && index.length + index.after.length() <= half) {
            int length = index.after.length();
            storage.read(position(index.after.slot()), cache, index.length * WIDTH, length * WIDTH);
            index.free(index.after.pop());
            resize(index.length + length);
        }
        while (!index.before.isEmpty() && index.length + index.before.length() <= half) {
            int length = index.before.length();
            storage.read(position(index.before.slot()), cache, half * WIDTH, length * WIDTH);
            move(0, length, index.length);
            move(half, 0, length);
            index.free(index.before.pop());
            index.start -= length;
            resize(index.length + length);
        }
    }

    private void load() {
        if (cachedSlot != index.slot) {
            save();
            cachedSlot = NONE;
            if (index.length > 0) {
                storage.read(position(index.slot), cache, 0, index.length * WIDTH);
            }
            cachedSlot = index.slot;
        }
    }

    private void save() {
        if (unsaved > 0) {
            storage.write(position(cachedSlot), cache, 0, unsaved * WIDTH);
            unsaved = 0;
        }
    }

    /** A full disk must not stop the text being read. The page stays unsaved, so the next edit elsewhere throws. */
    private boolean trySave() {
        try {
            save();
            return true;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    private int readUncached(int at) {
        storage.read(position(index.slot) + (long) at * WIDTH, singleArray, 0, WIDTH);
        return single.getInt(0);
    }

    private void resize(int length) {
        index.length = length;
        unsaved = length;
    }

    private void move(int from, int to, int count) {
        System.arraycopy(cache, from * WIDTH, cache, to * WIDTH, count * WIDTH);
    }

    private long position(int slot) {
        return (long) slot * cache.length;
    }
}
