package dev.morsel.message;

/** For generated decoders: reads a message, a struct or an entry of a group. */
public abstract class BlockDecoder {
    /**
     * For a reader inside a decoder: where its block stands, or where its frame does on the tape. Since all share this field,
     * HotSpot does not set a loop over an inner group up for more entries than groups tend to have.
     */
    protected int at;

    final String path;

    /** Creates a reader of the block that errors call {@code path}. */
    protected BlockDecoder(String path) {
        this.path = path;
    }

    /** Returns a copy that is yours to keep. */
    public abstract Object toRecord();

    /** Returns the text of {@link #toRecord()}, or else why that fails. */
    @Override
    public final String toString() {
        try {
            return toRecord().toString();
        } catch (RuntimeException e) {
            return path + "[unreadable: " + e.getMessage() + "]";
        }
    }
}
