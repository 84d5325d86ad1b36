package dev.morsel.buffer;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Arguments;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The newest tagged blocks that fit in fixed memory. The first block is the oldest, and is evicted when a push needs
 * its room. A block that is larger than the ring is refused with {@link IllegalArgumentException}, and evicts nothing.
 */
public final class BlockRing extends BlockStore {
    private final Block evicted = new Block();
    private Consumer<Block> onEviction = block -> {};

    /** Creates a ring in {@code capacity} bytes of heap. */
    public BlockRing(int capacity) {
        this(Bytes.allocate(capacity));
    }

    /** Creates an empty ring inside {@code region}, which must start on a multiple of 8 bytes. */
    public BlockRing(Bytes region) {
        super(region);
        Arguments.atLeast("capacity", region.capacity(), Blocks.HEADER);
    }

    /**
     * Sets who sees each block just before it is evicted, and returns this ring. The block is valid during the call,
     * which must not change the ring. If it throws, that block stays and the push fails.
     */
    public BlockRing onEviction(Consumer<Block> callback) {
        checkOpen();
        onEviction = Objects.requireNonNull(callback, "callback");
        return this;
    }

    /** Adds {@code length} zeros as the newest block, and returns them to be filled in place. */
    public Block pushLast(int tag, int length) {
        checkChangeable();
        Arguments.notNegative("length", length);
        if (Blocks.footprint(length) > capacity()) {
            throw new IllegalArgumentException("a block of " + length + " bytes is larger than the ring, whose "
                    + capacity() + " bytes hold one of at most " + ((capacity() & ~7) - Blocks.HEADER));
        }
        int block;
        while ((block = blocks.place(false, length)) == Blocks.NONE) {
            evict();
        }
        blocks.push(false, block, length, tag);
        return blocks.show(block, view);
    }

    /** Adds a copy of {@code source} as the newest block. */
    public void pushLast(int tag, Slice source) {
        Slice content = apart(source);
        Block block = pushLast(tag, content.length());
        content.copyTo(block.buffer(), block.offset());
    }

    private void evict() {
        busy = true;
        try {
            onEviction.accept(blocks.show(blocks.first, evicted));
        } finally {
            busy = false;
        }
        blocks.pop(true);
    }
}
