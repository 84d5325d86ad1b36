package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import dev.morsel.internal.io.Transfers;

/**
 * A deque of blocks that are written in place, in memory that grows to just under 2 GiB or in one fixed region. A push
 * or an extension that does not fit throws {@link IllegalStateException} and changes nothing.
 */
public final class BlockQueue extends BlockStore {
    private static final int MOST_MEMORY = Transfers.MAX_ARRAY & ~7;

    private final boolean grows;
    private long maxBytes = Long.MAX_VALUE;
    private int maxCount = Integer.MAX_VALUE;

    /** Creates a queue that grows. */
    public BlockQueue() {
        super(Block.NOTHING);
        grows = true;
    }

    /**
     * Creates an empty queue inside {@code region}, which must start on a multiple of 8 bytes. Since a block never
     * wraps around the region's end, up to one block's worth of it can lie unused.
     */
    public BlockQueue(Bytes region) {
        super(region);
        grows = false;
    }

    /** Sets the most that {@link #size} and {@link #count} may grow to, and returns this queue. */
    public BlockQueue limit(long maxBytes, int maxCount) {
        checkOpen();
        Arguments.notNegative("maxBytes", maxBytes);
        Arguments.notNegative("maxCount", maxCount);
        this.maxBytes = maxBytes;
        this.maxCount = maxCount;
        return this;
    }

    /** Returns whether a block of {@code length} bytes can be pushed now, at either end. */
    public boolean fits(int length) {
        Arguments.notNegative("length", length);
        return count() < maxCount
                && length <= maxBytes - blocks.size
                && (blocks.place(false, length) != Blocks.NONE || canGrow(length));
    }

    /** Adds {@code length} zeros as the first block, and returns them to be filled in place. */
    public Block pushFirst(int length) {
        return push(true, length);
    }

    /** Adds {@code length} zeros as the last block, and returns them to be filled in place. */
    public Block pushLast(int length) {
        return push(false, length);
    }

    /** Adds a copy of {@code source} as the first block. */
    public void pushFirst(Slice source) {
        push(true, apart(source));
    }

    /** Adds a copy of {@code source} as the last block. */
    public void pushLast(Slice source) {
        push(false, apart(source));
    }

    /** Puts {@code count} zeros before the content of the first block, and returns the whole block. It may move. */
    public Block extendFirst(int count) {
        return extend(true, count);
    }

    /** Puts {@code count} zeros after the content of the last block, and returns the whole block. It may move. */
    public Block extendLast(int count) {
        return extend(false, count);
    }

    private void push(boolean front, Slice source) {
        Block block = push(front, source.length());
        source.copyTo(block.buffer(), block.offset());
    }

    private Block push(boolean front, int length) {
        if (!fits(length)) {
            throw full("a block of " + length + " bytes");
        }
        int block = blocks.place(front, length);
        if (block == Blocks.NONE) {
            grow(length);
            block = blocks.place(front, length);
        }
        blocks.push(front, block, length, 0);
        return blocks.show(block, view);
    }

    private Block extend(boolean front, int count) {
        checkOpen();
        Arguments.notNegative("count", count);
        long length = (long) blocks.length(blocks.end(front)) + count;
        if (count > 0 && count > maxBytes - blocks.size) {
            throw full(count + " more bytes");
        }
        while (!blocks.extend(front, count)) {
            if (!canGrow(length)) {
                throw full(count + " more bytes");
            }
            grow(length);
        }
        return blocks.show(blocks.end(front), view);
    }

    private boolean canGrow(long length) {
        return grows && blocks.region.capacity() < MOST_MEMORY && needed(length) <= MOST_MEMORY;
    }

    private void grow(long length) {
        long capacity = 2 * Math.max(needed(length), blocks.region.capacity());
        blocks.moveTo(Bytes.allocate((int) Math.min(capacity, MOST_MEMORY)));
    }

    /** Returns enough memory for the blocks, however they are padded, and for one more. */
    private long needed(long length) {
        return blocks.size + blocks.count * Blocks.footprint(1) + Blocks.footprint(length);
    }

    private IllegalStateException full(String wanted) {
        return new IllegalStateException("the BlockQueue has no room for " + wanted + ": it holds " + blocks.size
                + (maxBytes == Long.MAX_VALUE ? "" : " of at most " + maxBytes) + " bytes in " + blocks.count
                + (maxCount == Integer.MAX_VALUE ? "" : " of at most " + maxCount) + " blocks"
                + (grows ? "" : ", in a region of " + blocks.region.capacity() + " bytes"));
    }
}
