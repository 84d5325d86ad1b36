package dev.morsel.support;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.RegionAccess;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/** Points views at an engine's last match. A user's view may be a {@link TapeView}, so these stand apart from it. */
public final class Views {
    /** Child views are kept for reuse, one for each path into the tree, until there are this many. */
    private static final int MAX_KEPT = 1 << 16;

    private Views() {}

    /** Points {@code view} at a frame of its {@code engine}, which the caller has at hand sooner, and returns it. */
    public static <V extends TapeView> V point(Engine engine, V view, int frame) {
        view.frame = frame;
        view.generation = engine.generation;
        return view;
    }

    /** Makes a flat engine readable as the view of its last match. */
    public static void show(FlatEngine engine) {
        engine.shown = engine.generation;
    }

    /** Returns the outermost frame. */
    public static int root(Engine engine) {
        return engine.resolve(0);
    }

    /** Returns the type of a frame. */
    public static int typeOf(Engine engine, int frame) {
        return (int) engine.tape[frame];
    }

    /** Counts a view that is kept for reuse, and returns it. */
    public static <V extends TapeView> V kept(V view) {
        view.engine.views++;
        return view;
    }

    /** Returns whether the kept views should be let go, and if so starts counting again. */
    public static boolean keepsTooMany(Engine engine) {
        if (engine.views <= MAX_KEPT) {
            return false;
        }
        engine.views = 0;
        return true;
    }

    /** Points {@code slice} at a range of {@code in} that has no escapes, and returns it. */
    @SuppressWarnings("ReferenceEquality")
    static Slice move(Slice slice, byte[] in, long range) {
        // While this test never holds, the JIT shares one check of the view among all of its accessors.
        if (RegionAccess.array(slice) != in) {
            slice.wrap(in, 0, 0);
        }
        RegionAccess.move(slice, (int) range, (int) (range >>> 32));
        return slice;
    }

    /** Returns {@code value} if its presence bit is set, or else {@code fallback}, with no branch to mispredict. */
    static long either(long value, long presence, long mask, long fallback) {
        long present = presence << Long.numberOfLeadingZeros(mask) >> (Long.SIZE - 1);
        return (value & present) | (fallback & ~present);
    }

    /** Returns the text of a view's record, or else why there is none. */
    static String describe(String name, boolean isValid, Supplier<Object> record) {
        try {
            return isValid ? record.get().toString() : name + "[no longer valid]";
        } catch (RuntimeException e) {
            return name + "[unreadable: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "]";
        }
    }

    static NoSuchElementException absent(String component) {
        return new NoSuchElementException(component + " is absent");
    }

    static IllegalStateException stale() {
        return new IllegalStateException(
                "this view is no longer valid: its parser has gone on, or its source has ended; keep toRecord() instead");
    }
}
