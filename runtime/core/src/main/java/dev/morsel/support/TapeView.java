package dev.morsel.support;

import dev.morsel.bytes.Slice;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/**
 * Reads one frame of an engine's tape. The views that parsers return extend this. Its methods are static and take the
 * view, so that no accessor can clash with one.
 */
public abstract class TapeView {
    /** Child views are kept for reuse, one for each path into the tree, until there are this many. */
    private static final int MAX_KEPT_VIEWS = 1 << 16;

    final Engine engine;
    int frame;
    int generation;

    /** Creates a view of nothing. */
    protected TapeView(Engine engine) {
        this.engine = engine;
        generation = engine.generation - 1;
    }

    /** Points {@code view} at a frame of the last match, and returns it. */
    public static <V extends TapeView> V point(V view, int frame) {
        view.frame = frame;
        view.generation = view.engine.generation;
        return view;
    }

    /** Points {@code view} at the outermost frame of the last match, and returns it. */
    public static <V extends TapeView> V pointAtRoot(V view) {
        return point(view, root(view.engine));
    }

    /** Returns the outermost frame of the last match. */
    public static int root(Engine engine) {
        return engine.resolve(engine.root);
    }

    /** Returns the frame that {@code frame} is or stands for, in a grammar whose frames can forward. */
    protected static int resolve(TapeView view, int frame) {
        return view.engine.resolve(frame);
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
        if (engine.views <= MAX_KEPT_VIEWS) {
            return false;
        }
        engine.views = 0;
        return true;
    }

    /** Returns a view's engine. */
    protected static Engine engine(TapeView view) {
        return view.engine;
    }

    /** Points {@code copy} at a view's frame, and returns it. */
    protected static <V extends TapeView> V copy(TapeView view, V copy) {
        view.checkValid();
        return point(copy, view.frame);
    }

    /** Returns the text of the record that {@code record} builds, or else why there is none: it never throws. */
    protected static String describe(TapeView view, String name, Supplier<?> record) {
        try {
            return isValid(view) ? record.get().toString() : name + "[no longer valid]";
        } catch (RuntimeException e) {
            return name + "[unreadable: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "]";
        }
    }

    /** Returns whether a view can still be read. */
    protected static boolean isValid(TapeView view) {
        return view.generation == view.engine.generation;
    }

    /** Returns a slot of a view's frame. */
    protected static long slot(TapeView view, int slot) {
        view.checkValid();
        return view.engine.tape[view.frame + slot];
    }

    /** Returns whether a presence bit is set. */
    protected static boolean isSet(TapeView view, int slot, long mask) {
        return (slot(view, slot) & mask) != 0;
    }

    /** Throws unless a component is present. */
    protected static void require(boolean present, String component) {
        if (!present) {
            throw new NoSuchElementException(component + " is absent");
        }
    }

    /** Returns the length of the list at {@code slot}. */
    protected static int count(TapeView view, int slot) {
        return (int) (slot(view, slot + 1) >>> 32);
    }

    /** Returns an element of the list of values at {@code slot}. */
    protected static long element(TapeView view, Cells cells, int slot, int index) {
        view.checkValid();
        return view.engine.tape[cells.find(view, view.frame + slot, index) + 1];
    }

    /** Returns the frame of an element of the list of records at {@code slot}. */
    protected static int child(TapeView view, Cells cells, int slot, int index) {
        view.checkValid();
        return cells.find(view, view.frame + slot, index) + 1;
    }

    /** Returns the frame of the record at {@code slot}. */
    protected static int child(TapeView view, int slot) {
        return (int) slot(view, slot);
    }

    /** Points {@code text} at a captured range, and returns its slice. */
    protected static Slice slice(TapeView view, Text text, long range) {
        return text.of(view.engine.in, range);
    }

    /** Returns the exception for a user's type that refused a captured range. */
    protected static RuntimeException refused(TapeView view, long range, String component, Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return view.engine.refusals.of(Text.from(range), component, cause);
    }

    private void checkValid() {
        if (generation != engine.generation) {
            throw stale();
        }
    }

    private static IllegalStateException stale() {
        return new IllegalStateException(
                "this view is no longer valid: its parser has gone on, or its source has ended; keep toRecord() instead");
    }
}
