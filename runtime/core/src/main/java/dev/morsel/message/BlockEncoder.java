package dev.morsel.message;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * For generated encoders: the place of a block of fixed fields. Methods end with a dollar sign, here and in the
 * subclasses, to leave every other name to the user's components.
 */
public abstract class BlockEncoder {
    static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
    static final int UNWRAPPED = Integer.MIN_VALUE;

    /** The memory, if it is an array. */
    protected byte @Nullable [] array;

    /** The memory otherwise. */
    protected ByteBuffer direct = NOTHING;

    /** Where the block stands in the memory. It is negative while a setter cannot simply write there. */
    protected int offset = UNWRAPPED;

    final String path;

    /**
     * In a {@link #root()}, the number that the encoders of its structs must hold to write. One store takes them all back:
     * an even number for good, an odd one until they have followed a staged message to its buffer.
     */
    long lease;

    /** Creates an encoder for the block that errors call {@code path}. */
    BlockEncoder(String path) {
        this.path = path;
    }

    /** Returns where the block stands. */
    protected int at$() {
        if (offset < 0) {
            throw new MessageException(path, nowhere());
        }
        return offset;
    }

    /** Points the encoder of a struct at {@code at} in this block's memory, and returns it. */
    protected final <S extends StructEncoder> S struct$(S struct, int at) {
        struct.lend(this, at);
        return struct;
    }

    /** Takes back the encoders of structs, which would otherwise write where an earlier block stood. */
    protected final void release$() {
        lease = (lease | 1) + 1;
    }

    /** Returns the encoder that was given the buffer: a message's, or that of a struct which stands alone. */
    abstract BlockEncoder root();

    @SuppressWarnings("ReferenceEquality")
    final boolean uses(byte @Nullable [] array, ByteBuffer direct) {
        return this.array == array && this.direct == direct;
    }

    final void use(byte @Nullable [] array, ByteBuffer direct) {
        // Storing a reference costs a GC barrier, and it seldom changes.
        if (!uses(array, direct)) {
            this.array = array;
            this.direct = direct;
        }
    }

    /** Says why there is no block to write in. */
    String nowhere() {
        return "the encoder has no buffer; call wrap() first, or ask its parent for it again";
    }
}
