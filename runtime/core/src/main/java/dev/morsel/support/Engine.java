package dev.morsel.support;

import dev.morsel.bytes.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What generated matchers and the interpreter share: the tape that they capture onto, and the limits that they obey.
 *
 * <p>The tape holds <em>frames</em>, one for each record matched. Slot 0 of a frame is its type, or the complement of
 * the frame that it stands for. A list is two slots: a link to its first <em>cell</em>, then its count above its last
 * cell. A cell is a link to the next, then a value or a frame. Where cells lie side by side, links may be left unset.
 */
public abstract class Engine extends Moments {
    /** The nesting that a parser allows unless told otherwise. */
    public static final int DEFAULT_MAX_DEPTH = 512;

    /** How many times over a parser may read its input again, unless told otherwise. */
    public static final int DEFAULT_RESCAN_BUDGET = 64;

    /** From {@link #recall}: the unit has not run here. */
    protected static final int UNKNOWN = Integer.MIN_VALUE;

    /** For {@link #remember}: the unit is a rule. */
    protected static final int NO_FRAME = -1;

    /** Short inputs get the budget of this many bytes more, so that they never run out by a constant factor. */
    private static final int BUDGET_HEAD_START = 4096;

    /** The tape. */
    protected long[] tape = new long[64];

    /** The first free slot of the tape. */
    protected int top;

    /** How many levels are open. */
    protected int depth;

    /** How many {@code within}s are open. Only grammars that memoise count them. */
    protected int fences;

    /** Changes whenever what is on the tape stops being valid. */
    int generation;

    int views;
    private Refusals refusals = (position, component, cause) -> new IllegalArgumentException(component, cause);

    private final byte[] shortInput = in;
    private final Stop stop = new Stop();
    private @Nullable Memo memo;
    private int pinned;
    private int start;
    private long rescanned;
    private long allowance;
    private int maxDepth = DEFAULT_MAX_DEPTH;
    private int rescanBudget = DEFAULT_RESCAN_BUDGET;
    private @Nullable Limit exceeded;
    private int stoppedAt;

    /** Creates an engine with the default limits. */
    protected Engine() {}

    /** Matches the engine's type at {@code p}, and returns like a step. It first resets what its grammar uses. */
    protected abstract int match(int p);

    /** Matches a start of a range, and returns the position after it, or a negative number. */
    public final int run(byte[] bytes, int from, int to, boolean littleEndian) {
        seekingLineEnd = false;
        surveyed = false;
        begin(from, littleEndian);
        return proceed(bytes, from, to);
    }

    /** Like {@link #run}, for a range of text in which the first CR or LF ends the input. It may lie in the last {@link #survey}. */
    public final int runLine(byte[] bytes, int from, int to, boolean littleEndian, boolean inSurvey) {
        seekingLineEnd = true;
        surveyed = inSurvey;
        begin(from, littleEndian);
        return proceed(bytes, from, to);
    }

    /** Returns the exception for a user's type that refused a captured range. */
    final RuntimeException refusal(long range, String component, Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return refusals.of(Text.from(range), component, cause);
    }

    /** What only some grammars use is reset by their own {@link #match}. */
    private void begin(int from, boolean littleEndian) {
        invalidate();
        start = from;
        little = littleEndian;
    }

    /** Starts a match that may go {@link #back}. */
    protected final void resetBudget() {
        rescanned = 0;
        allowance = 0;
    }

    /** Starts a match that may {@link #remember}. */
    protected final void resetMemo() {
        if (memo != null) {
            memo.clear();
            pinned = 0;
        }
    }

    /** Calls {@link #match} on input that starts as it did for {@link #run}. */
    @SuppressWarnings("ReferenceEquality") // Storing a reference costs a write barrier.
    protected final int proceed(byte[] bytes, int p, int to) {
        if (in != bytes) {
            in = bytes.length < Long.BYTES ? padded(bytes) : bytes;
        }
        if (exceeded != null) {
            exceeded = null;
        }
        end = to;
        wanted = 0;
        try {
            return match(p);
        } catch (Stop e) {
            return abandoned(to);
        } catch (StackOverflowError e) {
            exceeded = Limit.STACK;
        } catch (OutOfMemoryError e) {
            exceeded = Limit.MEMORY;
            tape = new long[0];
            memo = null;
        }
        stoppedAt = start;
        return abandoned(to);
    }

    private byte[] padded(byte[] bytes) {
        System.arraycopy(bytes, 0, shortInput, 0, bytes.length);
        return shortInput;
    }

    /** Closes any {@code within} or level that a run was unwound from. */
    private int abandoned(int to) {
        end = to;
        fences = 0;
        depth = 0;
        return -1;
    }

    /** Returns where the input would have had to end for the last run to go on, or 0 if more could change nothing. */
    public final long wanted() {
        return wanted == RAN_OUT ? end + 1L : wanted & ~RAN_OUT;
    }

    /** Returns whether the last run ended in little-endian order. */
    public final boolean endedLittle() {
        return little;
    }

    /** Returns the limit that ended the last run, if one did. */
    public final @Nullable Limit exceeded() {
        return exceeded;
    }

    /** Returns where that limit was met. */
    public final int stoppedAt() {
        return stoppedAt;
    }

    /** Returns the range that the last run was given, in a slice of its own. */
    public final Slice lastInput() {
        return new Slice().wrap(in, start, end - start);
    }

    /** Returns the nesting limit. */
    public final int maxDepth() {
        return maxDepth;
    }

    /** Returns the re-scanning budget for each byte of input. */
    public final int rescanBudget() {
        return rescanBudget;
    }

    /** Sets both limits. */
    public final void limits(int maxDepth, int rescanBudget) {
        this.maxDepth = maxDepth;
        this.rescanBudget = rescanBudget;
    }

    /** Sets how views report a user's type that refused its text. */
    public final void refusals(Refusals refusals) {
        this.refusals = refusals;
    }

    /** Makes views read from {@code copy}, which has eight bytes or more, and what was matched at the same indexes. */
    public final void readFrom(byte[] copy) {
        in = copy;
    }

    /** Makes every view throw until the next match. */
    public final void invalidate() {
        generation++;
    }

    /** Starts a frame, and returns it. */
    protected final int open(int type, int size) {
        int frame = reserve(size);
        tape[frame] = type;
        return frame;
    }

    /** Makes the list at {@code slot} empty. Its first slot then serves as the link of a last cell. */
    protected final void emptyList(int slot) {
        tape[slot + 1] = slot;
    }

    /** Adds a cell to the list at {@code slot}. */
    protected final void link(int slot, int cell) {
        long tail = tape[slot + 1];
        tape[(int) tail] = cell;
        tape[slot + 1] = ((tail >>> 32) + 1) << 32 | cell;
    }

    /** Adds a value to the list at {@code slot}. */
    protected final void append(int slot, long element) {
        int cell = reserve(2);
        tape[cell + 1] = element;
        link(slot, cell);
    }

    /** Adds a value to a list that {@link #packed} will end. */
    protected final void pack(long element) {
        int cell = reserve(2);
        tape[cell + 1] = element;
    }

    /** Ends the list at {@code slot}, whose cells lie from {@code first} to the top, with no links and {@code size} slots more. */
    protected final void packed(int slot, int first, int size) {
        tape[slot] = first;
        tape[slot + 1] = ((long) ((top - first) / (size + 1)) << 32) + Math.max(top - (size + 1), 0);
    }

    /** Returns the frame that {@code frame} is, or stands for. */
    protected final int resolve(long frame) {
        int at = (int) frame;
        for (long header = tape[at]; header < 0; header = tape[at]) {
            at = (int) ~header;
        }
        return at;
    }

    /** Frees the tape from {@code slot} on, except for remembered frames. */
    protected final void rewind(int slot) {
        top = Math.max(slot, pinned);
    }

    /** Opens a level of nesting, and returns whether it is one too many. */
    protected final boolean descend() {
        return ++depth > maxDepth;
    }

    /** Returns what to throw for a level too many at {@code p}. */
    protected final RuntimeException tooDeep(int p) {
        return stop(Limit.DEPTH, p);
    }

    /** Counts going back from a position, or its complement, against the budget, and returns {@code from}. */
    protected final int back(int from, int reach) {
        int to = reach ^ (reach >> 31);
        rescanned += to - from;
        if (rescanned > allowance) {
            extendAllowance(from, to);
        }
        return from;
    }

    /** Counts a pass of a counted loop that consumed nothing against the budget. */
    protected final void idle(int p) {
        back(p, p + 1);
    }

    /** Returns what identifies a call of a memoised unit. */
    protected static long key(int unit, int p, int state) {
        return (long) p << 32 | (long) unit << 4 | state;
    }

    /** Returns what tells one enclosing {@code within} from another, since a unit's outcome depends on that too. */
    protected int scope() {
        // More input can change what failed at the input's end, but not what failed at a within's, even in one place.
        return fences > 0 ? ~end : end;
    }

    /** Repeats the outcome of an earlier call, returning like a step; or returns {@link #UNKNOWN}. */
    protected final int recall(long key) {
        Memo known = memo;
        int entry = known == null ? -1 : known.find(key, scope());
        if (known == null || entry < 0) {
            return UNKNOWN;
        }
        int result = known.result(entry);
        // Going back over this was charged, but it is not read again.
        rescanned -= (result < 0 ? ~result : result) - (key >>> 32);
        if (result >= 0) {
            restoreState(known.state(entry));
            if (known.frame(entry) != NO_FRAME) {
                open(~known.frame(entry), 1);
            }
        }
        return result;
    }

    /** Notes the outcome of a call that started at {@code frame}, and returns it. */
    protected final int remember(long key, int frame, int result) {
        if (memo == null) {
            memo = new Memo();
        }
        memo.put(key, scope(), result, frame, state());
        if (result >= 0 && frame != NO_FRAME) {
            pinned = top;
        }
        return result;
    }

    /** Returns the byte order and the bit position, in four bits. */
    protected final int state() {
        return little ? bit | 8 : bit;
    }

    /** Sets them back. */
    protected final void restoreState(int state) {
        little = state >= 8;
        bit = state & 7;
    }

    private void extendAllowance(int from, int to) {
        allowance = Math.max(allowance, rescanBudget * ((long) to - start + BUDGET_HEAD_START));
        if (rescanned > allowance) {
            throw stop(Limit.BUDGET, from);
        }
    }

    private int reserve(int size) {
        int first = top;
        if ((top = first + size) > tape.length) {
            grow();
        }
        return first;
    }

    private void grow() {
        tape = Arrays.copyOf(tape, (int) Math.min(top + (long) top / 2, Integer.MAX_VALUE));
    }

    private Stop stop(Limit limit, int p) {
        exceeded = limit;
        stoppedAt = p;
        return stop;
    }

    /** Unwinds a run. It carries nothing, so one serves every time. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stop() {
            super(null, null, false, false);
        }
    }
}
