package dev.morsel.support;

import dev.morsel.bytes.Slice;
import java.util.NoSuchElementException;

/**
 * The engine of a record that has no list and no record in it. It captures into fields of its own, in the form that the
 * tape would hold, and is the record's view as well.
 *
 * <p>Accessors have no parameter, so a record stays on the tape if it has one with the name of an inherited method. For
 * the same reason, no engine class may gain a public or protected method without parameters once it is released.
 */
public abstract class FlatEngine extends Engine {
    private static final String SUFFIX = "Engine";

    /** The generation in which the view was last handed out. */
    int shown = -1;

    private final Decoders decoders = new Decoders();

    /** Creates an engine that has matched nothing. */
    protected FlatEngine() {}

    /** Returns a copy that is yours to keep. */
    public abstract Object toRecord();

    /** Returns the text of {@link #toRecord}, or else why there is none: it never throws. */
    @Override
    public final String toString() {
        String name = getClass().getSimpleName();
        String record = name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
        return Views.describe(record, shown == generation, this::toRecord);
    }

    /** Returns a captured value, unless the view is no longer valid. */
    protected final long valid(long captured) {
        checkValid();
        return captured;
    }

    /** Like {@link #valid}, for the bits of a double. */
    protected final double validDouble(long bits) {
        return Double.longBitsToDouble(valid(bits));
    }

    /** Returns whether a presence bit is set. */
    protected final boolean isSet(long presence, long mask) {
        return (valid(presence) & mask) != 0;
    }

    /** Returns a captured value if its presence bit is set, or else {@code fallback}. */
    protected final long slotOr(long captured, long presence, long mask, long fallback) {
        return Views.either(valid(captured), presence, mask, fallback);
    }

    /** Returns the exception for a component that is absent. */
    protected static NoSuchElementException absent(String component) {
        return Views.absent(component);
    }

    /** Returns whether a captured range has no escapes. Each accessor asks for itself, and so is profiled apart. */
    protected static boolean isPlain(long range) {
        return Text.isPlain(range);
    }

    /** Points {@code slice} at a captured range that has no escapes, and returns it. */
    protected final Slice plain(Slice slice, long range) {
        checkValid();
        return Views.move(slice, in, range);
    }

    /** Decodes a captured range into memory that is kept for the component at {@code slot}. */
    protected final Slice decoded(int slot, long range) {
        return decoders.at(slot).of(in, valid(range));
    }

    /** Returns a captured range, decoded, in a slice of its own. */
    protected final Slice newSlice(long range) {
        return new Text().of(in, valid(range));
    }

    /** Returns the exception for a user's type that refused a captured range. */
    protected final RuntimeException refused(long range, String component, Throwable cause) {
        return refusal(range, component, cause);
    }

    private void checkValid() {
        if (shown != generation) {
            throw Views.stale();
        }
    }
}
