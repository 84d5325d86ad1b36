package dev.morsel.message;

import static java.util.stream.Collectors.joining;

import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For generated encoders: a block and the variable parts after it, which it keeps in their order on the wire. */
public abstract class PartsEncoder extends BlockEncoder {
    /** The value of {@link #part} while no block is being written. */
    static final int CLOSED = Integer.MAX_VALUE;

    private static final GroupEncoder[] NO_GROUPS = {};

    final Part[] parts;

    /** The encoders of the parts that are groups, which come first. */
    GroupEncoder[] groups = NO_GROUPS;

    /** The index of the next part, negated while the group before that may be incomplete. */
    int part = CLOSED;

    PartsEncoder(String path, Part[] parts) {
        super(path);
        this.parts = parts;
    }

    /** A method and no field, so that the JIT knows when it is this encoder, whose state it has just seen. */
    abstract MessageEncoder message();

    @Override
    final BlockEncoder root() {
        return message();
    }

    abstract boolean hasBlock();

    /** Takes note of the encoder of the next group, and returns it. */
    protected final <G extends GroupEncoder> G group$(G group) {
        groups = Arrays.copyOf(groups, groups.length + 1);
        groups[groups.length - 1] = group;
        return group;
    }

    /**
     * Starts part {@code index}, a group, and returns the place for its header.
     *
     * @param stride the size of an entry if all have one size, and otherwise 0
     * @param spare how far past its end such an entry is cleared
     */
    protected final int open$(int index, GroupEncoder group, int count, int headerSize, int stride, int spare) {
        int header = message().take(headerSize + (long) count * stride, spare, group);
        group.open(count, header + headerSize, stride);
        part = ~index;
        return header;
    }

    /** Writes part {@code index}, which is variable data. */
    protected final void data$(int index, @Nullable CharSequence value) {
        reach$(index);
        message().append(parts[index], value);
        part = index + 1;
    }

    /** Writes part {@code index}, which is variable data. The usual prefix is {@link LengthPrefix#U32}. */
    protected final void data$(int index, byte @Nullable [] value, boolean hasUsualPrefix) {
        reach$(index);
        if (value != null && hasUsualPrefix) {
            message().append(this, value, 0, value.length);
        } else {
            message().append(parts[index], value);
        }
        part = index + 1;
    }

    /** Writes part {@code index}, which is variable data. The usual prefix is {@link LengthPrefix#U32}. */
    protected final void data$(int index, @Nullable Slice value, boolean hasUsualPrefix) {
        reach$(index);
        byte[] source = value == null ? null : Regions.array(value);
        if (value != null && source != null && hasUsualPrefix) {
            message().append(this, source, Regions.offset(value), value.length());
        } else {
            message().append(parts[index], value);
        }
        part = index + 1;
    }

    /**
     * Completes the parts before {@code index}, unless it is too late for that one. Where a group comes before that part,
     * ask {@link #follows$} first.
     */
    protected final void reach$(int index) {
        if (part != index && part != -index) {
            skipTo(index);
        }
    }

    /** Does the same after a group, unless it returns true: then the caller must end the group. */
    protected final boolean follows$(int index) {
        if (part == -index) {
            return true;
        }
        skipTo(index);
        return false;
    }

    /** Gives the groups this block's memory. That seldom changes, so opening one need not look at it. */
    final void shareMemory() {
        for (GroupEncoder group : groups) {
            group.use(array, direct);
            group.shareMemory();
        }
    }

    /** Forgets a block that was left unfinished. */
    void abandon() {
        part = CLOSED;
        for (GroupEncoder group : groups) {
            group.abandon();
        }
    }

    private void skipTo(int index) {
        if (Math.abs(part) > index) {
            throw new MessageException(
                    parts[index].path,
                    "it is out of order" + (hasBlock() ? "" : ": " + nowhere())
                            + "; after wrap() or next(), write each of these at most once: "
                            + Arrays.stream(parts).map(Part::name).collect(joining(", ")));
        }
        if (part < 0) {
            groups[~part].end$();
            part = -part;
        }
        for (; part < index; part++) {
            message().appendEmpty(parts[part]);
        }
    }
}
