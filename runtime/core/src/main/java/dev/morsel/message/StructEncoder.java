package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.support.Regions;

/** For generated encoders: the place of a struct, which stands alone or in the block that lent its encoder. */
public abstract class StructEncoder extends BlockEncoder {
    private BlockEncoder root = this;

    /** The root's lease when this encoder was given its place. */
    private long held = Long.MIN_VALUE;

    /** Creates an encoder for the struct that errors call {@code path}. */
    protected StructEncoder(String path) {
        super(path);
    }

    @Override
    protected final int at$() {
        return held == root.lease ? offset : follow();
    }

    /** Points at {@code size} bytes in {@code buffer}, and returns where they stand in its memory. */
    protected final int point$(Bytes buffer, int index, int size) {
        int start = Encoding.start(buffer, index, size, path);
        use(Regions.array(buffer), Regions.buffer(buffer));
        belongTo(this);
        release$();
        held = lease;
        offset = start;
        return start;
    }

    @Override
    final BlockEncoder root() {
        return root;
    }

    @SuppressWarnings("ReferenceEquality")
    final void lend(BlockEncoder parent, int at) {
        if (array != parent.array || array == null) {
            use(parent.array, parent.direct);
        }
        belongTo(parent.root());
        held = root.lease;
        offset = at;
    }

    @SuppressWarnings("ReferenceEquality")
    private void belongTo(BlockEncoder root) {
        if (this.root != root) {
            this.root = root;
            release$();
        }
    }

    /** Goes on off the heap, if the only thing that has happened is that the stage was copied there. */
    private int follow() {
        if (!(root instanceof MessageEncoder message) || (held | 1) != message.lease) {
            throw new MessageException(path, nowhere());
        }
        use(null, message.direct);
        offset += message.origin;
        held = message.lease;
        return offset;
    }
}
