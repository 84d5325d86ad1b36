package dev.morsel.buffer;

/** A range of a slab, as one piece of a rope. It holds one reference to the slab. */
final class Chunk extends Span {
    Slab slab = Slab.EMPTY;
    /** The position that index 0 of the array has in the rope's own numbering, which consuming does not change. */
    long base;

    void hold(Slab slab, int start, int end) {
        this.slab = slab;
        point(slab.array, start, end);
    }

    /** Returns how many bytes may be written after the end. */
    int spaceAfter() {
        return slab.isWritable() ? array.length - end : 0;
    }

    /** Returns how many bytes may be written before the start. */
    int spaceBefore() {
        return slab.isWritable() ? start : 0;
    }
}
