package dev.morsel.support;

import dev.morsel.bytes.Slice;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads one frame of an engine's tape. The views that parsers return extend this. Its methods are static and take the
 * view, so that no accessor can clash with one.
 */
public abstract class TapeView {
    final Engine engine;
    int frame;
    int generation;

    private final String name;
    private @Nullable Decoders decoders;

    /** Creates a view of nothing, for the record called {@code name}. */
    protected TapeView(Engine engine, String name) {
        this.engine = engine;
        this.name = name;
        generation = engine.generation - 1;
    }

    /** Returns a copy that is yours to keep. */
    public abstract Object toRecord();

    /** Returns the text of {@link #toRecord}, or else why there is none: it never throws. */
    @Override
    public String toString() {
        return Views.describe(name, isValid(this), this::toRecord);
    }

    /** Returns the frame that {@code frame} is or stands for, in a grammar whose frames can forward. */
    protected static int resolve(TapeView view, int frame) {
        return view.engine.resolve(frame);
    }

    /** Returns a view's engine. */
    protected static Engine engine(TapeView view) {
        return view.engine;
    }

    /** Points {@code copy} at a view's frame. */
    protected static void copy(TapeView view, TapeView copy) {
        view.checkValid();
        Views.point(view.engine, copy, view.frame);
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

    /** Returns a slot if its presence bit is set, or else {@code fallback}, with no branch to mispredict. */
    protected static long slotOr(TapeView view, int slot, int presenceSlot, long mask, long fallback) {
        return Views.either(slot(view, slot), slot(view, presenceSlot), mask, fallback);
    }

    /** Returns the exception for a component that is absent. */
    protected static NoSuchElementException absent(TapeView view, String component) {
        return Views.absent(component);
    }

    /** Returns the length of the list at {@code slot}. */
    protected static int count(TapeView view, int slot) {
        return (int) (slot(view, slot + 1) >>> 32);
    }

    /** Returns an element of the list of values at {@code slot}. */
    protected static long element(TapeView view, Cells cells, int slot, int index) {
        return view.engine.tape[child(view, cells, slot, index, 1)];
    }

    /**
     * Like {@link #child(TapeView, Cells, int, int)}, for elements of {@code size} slots each. Where nothing else lies
     * between their cells, no link has to be followed.
     */
    protected static int child(TapeView view, Cells cells, int slot, int index, int size) {
        view.checkValid();
        long[] tape = view.engine.tape;
        int list = view.frame + slot;
        int first = (int) tape[list];
        long tail = tape[list + 1];
        int count = (int) (tail >>> 32);
        boolean isDense = (int) tail - first == (count - 1) * (size + 1);
        return (isDense && index >= 0 && index < count ? first + index * (size + 1) : cells.find(view, list, index))
                + 1;
    }

    /** Returns where an element starts in a list at {@code slot} whose cells are {@code first} slots into the frame, side by side. */
    protected static int packed(TapeView view, int slot, int first, int size, int index) {
        return view.frame + first + 1 + Objects.checkIndex(index, count(view, slot)) * (size + 1);
    }

    /** Like {@link #packed}, for the value that is there. */
    protected static long packedValue(TapeView view, int slot, int first, int index) {
        return view.engine.tape[packed(view, slot, first, 1, index)];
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

    /** Returns whether a captured range has no escapes. Each accessor asks for itself, and so is profiled apart. */
    protected static boolean isPlain(long range) {
        return Text.isPlain(range);
    }

    /** Returns a new slice for {@link #plain}, on the memory that it will most likely show. */
    protected static Slice newSlice(Engine engine) {
        return new Slice().wrap(engine.in, 0, 0);
    }

    /** Points {@code slice} at a captured range that has no escapes, and returns it. */
    protected static Slice plain(TapeView view, Slice slice, long range) {
        return Views.move(slice, view.engine.in, range);
    }

    /** Decodes a captured range into memory that the view keeps for the component at {@code slot}. */
    protected static Slice decoded(TapeView view, int slot, long range) {
        if (view.decoders == null) {
            view.decoders = new Decoders();
        }
        return view.decoders.at(slot).of(view.engine.in, range);
    }

    /** Returns the exception for a user's type that refused a captured range. */
    protected static RuntimeException refused(TapeView view, long range, String component, Throwable cause) {
        return view.engine.refusal(range, component, cause);
    }

    private void checkValid() {
        if (generation != engine.generation) {
            throw Views.stale();
        }
    }
}
