package dev.morsel.message;

/**
 * For generated encoders: steps through the entries of a group. Room for entries of one size is taken with the header;
 * before the first of those, {@link #offset} is the complement of its place.
 */
public abstract class GroupEncoder extends PartsEncoder {
    private final MessageEncoder message;
    private int count;
    private int remaining;

    /** Creates the encoder of a group in {@code parent}, whose entries have these {@code parts}. */
    protected GroupEncoder(PartsEncoder parent, String path, Part... parts) {
        super(path, parts);
        message = parent.message();
        offset = ~0;
    }

    /** Starts the next of entries that have one size, and returns its place. */
    protected final int step$(int size) {
        checkMore();
        int at = offset < 0 ? ~offset : offset + size;
        remaining--;
        offset = at;
        return at;
    }

    /** Returns whether there is a current entry that may lack parts, which must be completed before {@link #next$}. */
    protected final boolean advance$(int partCount) {
        checkMore();
        return part != partCount && offset >= 0;
    }

    /** Starts the next of entries that have parts, and returns its place. Its clearing may run {@code spare} over. */
    protected final int next$(int size, int spare) {
        // The mask changes nothing, but tells the JIT that the setters need not test the sign.
        int at = message.take(size, spare, this) & Integer.MAX_VALUE;
        remaining--;
        part = 0;
        offset = at;
        return at;
    }

    /** Completes the last entry, which must have been reached. */
    protected abstract void end$();

    /** Returns whether there is a last entry that may lack parts, which must be completed before {@link #close$}. */
    protected final boolean isLast$(int partCount) {
        checkNoMore();
        return part != partCount && offset >= 0;
    }

    /** Ends the group. */
    protected final void close$() {
        checkNoMore();
        offset = ~0;
    }

    @Override
    final MessageEncoder message() {
        return message;
    }

    @Override
    final boolean hasBlock() {
        return offset >= 0;
    }

    final void open(int count, int first, int stride) {
        this.count = count;
        remaining = count;
        if (stride != 0) {
            offset = ~first;
        }
    }

    /** Goes on off the heap, where {@code stage} has been copied to {@code origin}. */
    final void leave(byte[] stage, int origin) {
        if (array == stage) {
            array = null;
            offset += offset < 0 ? -origin : origin;
        }
        for (GroupEncoder group : groups) {
            group.leave(stage, origin);
        }
    }

    @Override
    final void abandon() {
        super.abandon();
        remaining = 0;
        offset = ~0;
    }

    @Override
    final String nowhere() {
        return "the group has no current entry; call next() first, and fill each entry before what follows it";
    }

    private void checkMore() {
        if (remaining == 0) {
            throw wrongCount("many", "");
        }
    }

    private void checkNoMore() {
        if (remaining != 0) {
            throw tooFew();
        }
    }

    private MessageException tooFew() {
        return wrongCount("few", ", but has " + (count - remaining));
    }

    private MessageException wrongCount(String how, String more) {
        return new MessageException(
                path, "too " + how + " entries: the group was opened with a count of " + count + more);
    }
}
