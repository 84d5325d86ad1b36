package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Transfers;
import dev.morsel.support.Regions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Blocks of any length, each contiguous and in order: what {@link BlockQueue} and {@link BlockRing} have in common. A
 * block takes 16 bytes more than its length, rounded up to eight, and is pushed at an offset that is a multiple of
 * eight. Taking from an empty store throws {@link NoSuchElementException}.
 *
 * <p>A {@link Block} is valid until the store returns another or is changed. Not thread-safe.
 */
public abstract sealed class BlockStore implements Iterable<Block>, AutoCloseable permits BlockQueue, BlockRing {
    final Blocks blocks;
    final Block view = new Block();

    /** Whether the caller's code is running in the middle of a change. */
    boolean busy;

    private final Block visited = new Block();
    private final Slice moved = new Slice();
    private byte[] transfer = Span.NO_BYTES;
    private boolean closed;

    BlockStore(Bytes region) {
        Objects.requireNonNull(region, "region");
        boolean aligned = region.isDirect()
                ? region.asByteBuffer().alignmentOffset(0, Long.BYTES) == 0
                : Regions.offset(region) % Long.BYTES == 0;
        if (!aligned) {
            throw new IllegalArgumentException("the region must start on a multiple of 8 bytes");
        }
        blocks = new Blocks(region);
    }

    /** Returns how many blocks it holds. */
    public final int count() {
        checkOpen();
        return blocks.count;
    }

    /** Returns the sum of the blocks' lengths. */
    public final long size() {
        checkOpen();
        return blocks.size;
    }

    /** Returns the size of its memory, which holds the blocks' headers too. */
    public final long capacity() {
        checkOpen();
        return blocks.region.capacity();
    }

    /** Returns whether it holds no block. */
    public final boolean isEmpty() {
        return count() == 0;
    }

    /** Returns the first block. */
    public final Block peekFirst() {
        return peek(true);
    }

    /** Returns the last block. */
    public final Block peekLast() {
        return peek(false);
    }

    /** Removes the first block, and returns it. */
    public final Block popFirst() {
        return pop(true);
    }

    /** Removes the last block, and returns it. */
    public final Block popLast() {
        return pop(false);
    }

    /** Removes the first {@code count} bytes of the first block, and the block itself if that is all of it. */
    public final void popFirst(int count) {
        pop(true, count);
    }

    /** Removes the last {@code count} bytes of the last block, and the block itself if that is all of it. */
    public final void popLast(int count) {
        pop(false, count);
    }

    /** Writes the first block to {@code target}, then removes and returns it. If the write fails, the block stays. */
    public final Block popFirst(OutputStream target) {
        checkChangeable();
        Block block = peekFirst();
        if (transfer.length == 0) {
            transfer = new byte[ByteSource.STEP];
        }
        try {
            for (int done = 0; done < block.length(); ) {
                int step = Math.min(block.length() - done, transfer.length);
                block.buffer().getBytes(block.offset() + done, transfer, 0, step);
                target.write(transfer, 0, step);
                done += step;
            }
        } catch (IOException e) {
            throw Transfers.failure("write a block of " + block.length() + " bytes", e);
        }
        return popFirst();
    }

    /** Removes all blocks. The memory is kept. */
    public final void clear() {
        checkChangeable();
        blocks.clear();
    }

    /** Shows each block to {@code visitor}, first to last, without allocating. The visitor must not change this. */
    @Override
    public final void forEach(Consumer<? super Block> visitor) {
        checkOpen();
        int changes = blocks.changes;
        for (int block = blocks.first; block != Blocks.NONE; block = blocks.next(block)) {
            visitor.accept(blocks.show(block, visited));
            checkUnchanged(changes);
        }
    }

    /** Returns the blocks, first to last, through one reused {@link Block}. */
    @Override
    public final Iterator<Block> iterator() {
        checkOpen();
        return new Iterator<>() {
            private final Block current = new Block();
            private final int changes = blocks.changes;
            private int next = blocks.first;

            @Override
            public boolean hasNext() {
                return next != Blocks.NONE;
            }

            @Override
            public Block next() {
                checkUnchanged(changes);
                if (!hasNext()) {
                    throw new NoSuchElementException("there is no more block");
                }
                blocks.show(next, current);
                next = blocks.next(next);
                return current;
            }
        };
    }

    /** Gives up the blocks and the memory. Any later use throws {@link IllegalStateException}. */
    @Override
    public final void close() {
        if (!closed) {
            clear();
            closed = true;
            blocks.region = Block.NOTHING;
            view.forget();
            visited.forget();
        }
    }

    /**
     * Returns {@code source}, or a copy of it if it lies in this store's memory, where a push could overwrite it. Two
     * direct buffers cannot be told to overlap, so only a block's own slice is recognized there.
     */
    @SuppressWarnings("ReferenceEquality")
    final Slice apart(Slice source) {
        Bytes region = blocks.region;
        byte[] array = Regions.array(source);
        int offset = Regions.offset(source) - Regions.offset(region);
        boolean inside = array == Regions.array(region)
                && (array != null || Regions.buffer(source) == Regions.buffer(region))
                && offset < region.capacity()
                && offset + source.length() > 0;
        if (!inside) {
            return source;
        }
        if (transfer.length < source.length()) {
            transfer = new byte[Math.max(source.length(), ByteSource.STEP)];
        }
        source.copyTo(transfer, 0);
        return moved.wrap(transfer, 0, source.length());
    }

    final void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the " + getClass().getSimpleName() + " is closed");
        }
    }

    final void checkChangeable() {
        checkOpen();
        if (busy) {
            throw new IllegalStateException("the ring cannot be changed from its eviction callback");
        }
    }

    private Block peek(boolean front) {
        checkOpen();
        return blocks.show(blocks.end(front), view);
    }

    private Block pop(boolean front) {
        checkChangeable();
        Block block = peek(front);
        blocks.pop(front);
        return block;
    }

    private void pop(boolean front, int count) {
        checkChangeable();
        int length = blocks.length(blocks.end(front));
        Objects.checkFromIndexSize(0, count, length);
        if (count == length) {
            blocks.pop(front);
        } else {
            blocks.shrink(front, count);
        }
    }

    private void checkUnchanged(int changes) {
        if (blocks.changes != changes) {
            throw new ConcurrentModificationException("the blocks were changed while they were being visited");
        }
    }
}
