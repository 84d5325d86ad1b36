package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;

/**
 * A range inside a buffer, to write or read in place: give its {@link #buffer} and {@link #offset} to an encoder or a
 * decoder, or its {@link #slice} to a parser. It is reused, and whoever hands one out says how long it stays valid.
 */
public final class Block {
    static final Bytes NOTHING = Bytes.allocate(0);

    private final Slice slice = new Slice();
    private Bytes buffer = NOTHING;
    private int offset;
    private int length;
    private int tag;

    Block() {}

    /** Returns the memory around the block. It holds other bytes too: stay within the offset and length. */
    public Bytes buffer() {
        return buffer;
    }

    /** Returns where the block starts in {@link #buffer}. */
    public int offset() {
        return offset;
    }

    /** Returns the length in bytes. */
    public int length() {
        return length;
    }

    /** Returns the tag that a block of a {@link BlockRing} was pushed with, and 0 for any other. */
    public int tag() {
        return tag;
    }

    /** Returns the content, valid as long as the block. */
    public Slice slice() {
        return slice.wrap(buffer, offset, length);
    }

    Block point(Bytes buffer, int offset, int length, int tag) {
        this.buffer = buffer;
        this.offset = offset;
        this.length = length;
        this.tag = tag;
        return this;
    }

    /** Lets go of the memory. */
    void forget() {
        point(NOTHING, 0, 0, 0);
        slice.wrap(NOTHING, 0, 0);
    }
}
