package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;

/**
 * Where a type's fields lie in its frame, a run of {@code long} slots on the parser's tape.
 *
 * <p>Slot 0 is the header: the type's id, or the complement of another frame's index where this one only forwards to
 * it. Presence bits follow, then the fields. A list takes two slots: the index of its first cell, then its count in the
 * high half and its last cell in the low. A cell is the index of the next, then a value or a whole frame.
 */
public final class Layout {
    private final int[] slots;
    private final int[] presenceBits;
    private final int presenceWords;
    private final int size;

    /** A sealed type needs no frame, unless it has variables or {@code pinsFrames}: its subtype's takes its place. */
    public Layout(Unit type, boolean pinsFrames) {
        slots = new int[type.fields().size()];
        presenceBits = new int[slots.length];
        int bits = 0;
        for (Field field : type.fields()) {
            presenceBits[field.index()] = field.mayBeUnset() ? bits++ : -1;
        }
        presenceWords = (bits + Long.SIZE - 1) / Long.SIZE;
        int next = 1 + presenceWords;
        for (Field field : type.fields()) {
            slots[field.index()] = next;
            next += field.presence() == Field.Presence.LIST ? 2 : 1;
        }
        size = type.isSealed() && slots.length == 0 && !pinsFrames ? 0 : next;
    }

    /** Returns the number of slots in a frame. */
    public int size() {
        return size;
    }

    /** Returns the number of slots, from slot 1, that hold presence bits. */
    public int presenceWords() {
        return presenceWords;
    }

    /** Returns the first slot of a field. */
    public int slot(Field field) {
        return slots[field.index()];
    }

    /** Returns the slot with the presence bit of a field that {@link Field#mayBeUnset may be unset}. */
    public int presenceSlot(Field field) {
        return 1 + presenceBits[field.index()] / Long.SIZE;
    }

    /** Returns that bit. */
    public long presenceMask(Field field) {
        return 1L << presenceBits[field.index()];
    }
}
