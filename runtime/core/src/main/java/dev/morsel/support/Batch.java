package dev.morsel.support;

/**
 * Records of a stream that an engine has matched ahead, side by side on its tape. Matching many in one tight loop, and
 * then reading them in another, is faster than going back and forth for each.
 *
 * <p>It takes only the records that plainly match, and leaves every other case to a run of its own. Whatever else the
 * engine does in between empties it, and it then grows again from one record, so that little work is ever thrown away.
 */
public final class Batch {
    private static final int MAX_RECORDS = 32;

    /** Keeps the batch's frames in the first-level cache. */
    private static final int MAX_SLOTS = 1024;

    private final Engine engine;
    private final boolean lines;
    private final int[] frames = new int[MAX_RECORDS];
    private final int[] ends = new int[MAX_RECORDS];
    private int littleEndians;
    private int count;
    private int taken;
    private int size = 1;
    private int generation;
    private int settings;

    /** Creates an empty batch of lines of text, or else of records that lie back to back. */
    public Batch(Engine engine, boolean lines) {
        this.engine = engine;
        this.lines = lines;
    }

    /** Returns whether there is a record to {@link #take}. */
    public boolean hasNext() {
        return taken < count && generation == engine.generation && settings == engine.settings;
    }

    /** Makes the next record the engine's current match, and returns its end: for a line, its CR or LF. */
    public int take() {
        int index = taken++;
        generation = ++engine.generation;
        engine.root = frames[index];
        engine.little = (littleEndians >>> index & 1) != 0;
        return ends[index];
    }

    /** Matches records of up to {@code maxLength} bytes from the start of a range, and returns whether any did. */
    public boolean fill(byte[] bytes, int from, int to, boolean littleEndian, int maxLength) {
        size = taken < count ? 1 : Math.min(2 * size, MAX_RECORDS);
        taken = 0;
        littleEndians = 0;
        engine.invalidate();
        generation = engine.generation;
        settings = engine.settings;
        engine.top = 0;
        int matched = 0;
        // A line that starts with a blank may be a blank line.
        for (int p = from; p < to && matched < size && engine.top < MAX_SLOTS && !(lines && bytes[p] <= ' '); ) {
            frames[matched] = engine.top;
            engine.begin(p, littleEndian);
            engine.seekingLineEnd = lines;
            int end = engine.proceed(bytes, p, to);
            if (end <= p
                    || end - p > maxLength
                    || (lines ? end == to || !Scan.isLineEnd(bytes[end]) : engine.wanted != 0)) {
                matched = engine.exceeded() == Engine.Limit.MEMORY ? 0 : matched;
                break;
            }
            littleEndians |= engine.little ? 1 << matched : 0;
            ends[matched++] = end;
            p = !lines ? end : bytes[end] == '\r' && end + 1 < to && bytes[end + 1] == '\n' ? end + 2 : end + 1;
        }
        engine.seekingLineEnd = false;
        count = matched;
        return matched > 0;
    }
}
