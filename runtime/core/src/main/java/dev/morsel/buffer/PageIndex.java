package dev.morsel.buffer;

import java.util.Arrays;

/**
 * The pages of a text in order: for each, its slot in the file and how many code points it holds. They lie on two
 * stacks around a current page, so the cost of a step or an edit does not depend on how many there are.
 */
final class PageIndex {
    /** Pages before the current one, the nearest on top. */
    final Stack before = new Stack();
    /** Pages after the current one, the nearest on top. */
    final Stack after = new Stack();

    /** The current page, which alone may be empty. */
    int slot;

    int length;
    /** The offset of the current page in the text. */
    long start;

    private final Stack free = new Stack();
    private int slotCount = 1;

    /** Makes the page that holds {@code offset} current; at the end of the text, the last page. */
    void seek(long offset) {
        while (offset < start) {
            leave(after);
            enter(before);
            start -= length;
        }
        while (offset >= start + length && !after.isEmpty()) {
            start += length;
            leave(before);
            enter(after);
        }
    }

    /** Makes a new page after the current one, which must be the last, and goes there. */
    void append() {
        start += length;
        leave(before);
        slot = newSlot();
        length = 0;
    }

    int newSlot() {
        return free.isEmpty() ? slotCount++ : free.pop();
    }

    void free(int slot) {
        free.push(slot, 0);
    }

    void clear() {
        before.size = 0;
        after.size = 0;
        free.size = 0;
        slotCount = 1;
        slot = 0;
        length = 0;
        start = 0;
    }

    private void leave(Stack side) {
        if (length == 0) {
            free(slot);
        } else {
            side.push(slot, length);
        }
    }

    private void enter(Stack side) {
        length = side.length();
        slot = side.pop();
    }

    static final class Stack {
        private int[] pairs = new int[16];
        private int size;

        boolean isEmpty() {
            return size == 0;
        }

        int slot() {
            return pairs[size - 2];
        }

        int length() {
            return pairs[size - 1];
        }

        void push(int slot, int length) {
            if (size == pairs.length) {
                pairs = Arrays.copyOf(pairs, 2 * size);
            }
            pairs[size++] = slot;
            pairs[size++] = length;
        }

        /** Removes the top page, and returns its slot. */
        int pop() {
            size -= 2;
            return pairs[size];
        }
    }
}
