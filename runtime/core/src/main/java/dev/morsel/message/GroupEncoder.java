package dev.morsel.message;

/**
 * For generated encoders: steps through the entries of a group. Room for entries of one size is taken with the header,
 * so each of those costs a single store; while none is current, {@link #offset} is the complement of the next one's place.
 */
public abstract class GroupEncoder extends PartsEncoder {
    private final MessageEncoder message;
    private final int blockLength;
    private int count;

    /** For entries of one size, the place after the last; for others, the number still to come. */
    private int stop;

    /** Creates the encoder of a group in {@code parent}, whose entries have these {@code parts}. */
    protected GroupEncoder(PartsEncoder parent, String path, int blockLength, Part... parts) {
        super(path, parts);
        this.message = parent.message();
        this.blockLength = blockLength;
        offset = ~0;
    }

    /** Starts the next of entries that have one size, and returns its place. */
    protected final int step$(int size) {
        int at = following(size);
        if (at == stop) {
            throw tooMany();
        }
        offset = at;
        return at;
    }

    /** Returns whether there is a current entry with parts, which must be completed before {@link #next$}. */
    protected final boolean advance$() {
        if (stop == 0) {
            throw tooMany();
        }
        return offset >= 0;
    }

    /** Starts the next of entries that have parts, and returns its place. */
    protected final int next$(int size) {
        int at = message.take(size, path);
        stop--;
        part = 0;
        offset = at;
        return at;
    }

    /** Completes the last entry, which must have been reached. */
    protected abstract void end$();

    /** Ends a group whose entries have one size. */
    protected final void close$(int size) {
        if (following(size) != stop) {
            throw tooFew();
        }
        offset = ~stop;
    }

    /** Returns whether there is a last entry with parts, which must be completed before {@link #close$()}. */
    protected final boolean isLast$() {
        if (stop != 0) {
            throw tooFew();
        }
        return offset >= 0;
    }

    /** Ends a group whose entries have parts. */
    protected final void close$() {
        offset = ~0;
    }

    @Override
    final boolean hasBlock() {
        return offset >= 0;
    }

    @Override
    final MessageEncoder message() {
        return message;
    }

    final void open(int count, int first, int stride) {
        this.count = count;
        if (stride == 0) {
            stop = count;
        } else {
            stop = first + count * stride;
            offset = ~first;
        }
    }

    /** Goes on off the heap, where {@code stage} has been copied to {@code origin}. */
    final void leave(byte[] stage, int origin) {
        if (array == stage) {
            array = null;
            offset += offset < 0 ? -origin : origin;
            stop += parts.length == 0 ? origin : 0;
        }
        for (GroupEncoder group : groups) {
            group.leave(stage, origin);
        }
    }

    @Override
    final void abandon() {
        super.abandon();
        stop = 0;
        offset = ~0;
    }

    @Override
    final String nowhere() {
        return "the group has no current entry; call next() first";
    }

    private int following(int size) {
        return offset < 0 ? ~offset : offset + size;
    }

    private MessageException tooMany() {
        return new MessageException(path, "too many entries: the group was opened with a count of " + count);
    }

    private MessageException tooFew() {
        int missing = parts.length == 0 ? (stop - following(blockLength)) / blockLength : stop;
        return new MessageException(
                path,
                "too few entries: the group was opened with a count of " + count + ", but has " + (count - missing));
    }
}
