package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For generated encoders: the place of a block of fixed fields. The encoder of a struct is no more than this. Methods
 * end with a dollar sign, here and in the subclasses, to leave every other name to the user's components.
 */
public abstract class BlockEncoder {
    static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
    static final int UNWRAPPED = Integer.MIN_VALUE;

    private static final BlockEncoder[] NO_STRUCTS = {};

    /** The memory, if it is an array. */
    protected byte @Nullable [] array;

    /** The memory otherwise. */
    protected ByteBuffer direct = NOTHING;

    /** Where the block stands in the memory. It is negative while a setter cannot simply write there. */
    protected int offset = UNWRAPPED;

    final String path;

    /** The encoders of the structs in this block and in all the blocks below it. */
    BlockEncoder[] structs = NO_STRUCTS;

    /** Creates an encoder for the block that errors call {@code path}. */
    protected BlockEncoder(String path) {
        this.path = path;
    }

    /** Returns where the block stands. */
    protected int at$() {
        if (offset < 0) {
            throw new MessageException(path, nowhere());
        }
        return offset;
    }

    /** Moves a block that was {@linkplain #park parked} to its place off the heap, and returns that. */
    protected final int resume$() {
        if (offset == UNWRAPPED) {
            throw new MessageException(path, nowhere());
        }
        array = null;
        offset = ~offset;
        return offset;
    }

    /** Points at {@code size} bytes in {@code buffer}, and returns where they stand in its memory. */
    protected final int point$(Bytes buffer, int index, int size) {
        int start = Encoding.start(buffer, index, size, path);
        use(Regions.array(buffer), Regions.buffer(buffer));
        offset = start;
        return start;
    }

    /** Takes note of the encoder of a struct in this block, and returns it. */
    protected final <S extends BlockEncoder> S struct$(S struct) {
        adopt(struct);
        adopt(struct.structs);
        return struct;
    }

    /** Points the encoder of a struct at {@code at} in this block's memory, and returns it. */
    protected final <S extends BlockEncoder> S struct$(S struct, int at) {
        BlockEncoder block = struct;
        block.use(array, direct);
        block.offset = at;
        return struct;
    }

    /** Takes back the encoders of structs, which would otherwise write where an earlier block stood. */
    protected final void release$() {
        for (BlockEncoder struct : structs) {
            struct.offset = UNWRAPPED;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    final void use(byte @Nullable [] array, ByteBuffer direct) {
        // Storing a reference costs a GC barrier, and it seldom changes.
        if (this.array != array || this.direct != direct) {
            this.array = array;
            this.direct = direct;
        }
    }

    final void adopt(BlockEncoder... more) {
        structs = Arrays.copyOf(structs, structs.length + more.length);
        System.arraycopy(more, 0, structs, structs.length - more.length, more.length);
    }

    /**
     * Notes that {@code stage} has been copied to {@code origin}, where any further write belongs. The array is given up
     * only when there is one, since taking it back for each message would cost a GC barrier.
     */
    final void park(byte[] stage, int origin) {
        if (offset >= 0 && array == stage) {
            offset = ~(origin + offset);
        }
    }

    /** Says why there is no block to write in. */
    String nowhere() {
        return "the encoder has no buffer; call wrap() first, or ask its parent for it again";
    }
}
