package dev.morsel.support;

import java.util.Objects;

/** One accessor's place in a list on the tape. The next element is one link away; any other order builds an index. */
public final class Cells {
    private int generation;
    private int slot = -1;
    private int index;
    private int cell;
    private boolean indexed;
    private int[] all = new int[0];

    /** Creates a place in no list. */
    public Cells() {}

    int find(TapeView view, int listSlot, int wanted) {
        long[] tape = view.engine.tape;
        int count = (int) (tape[listSlot + 1] >>> 32);
        Objects.checkIndex(wanted, count);
        if (slot != listSlot || generation != view.generation) {
            slot = listSlot;
            generation = view.generation;
            indexed = false;
            index = -1;
            cell = listSlot;
        }
        if (wanted == index + 1) {
            cell = (int) tape[cell];
        } else if (wanted != index) {
            cell = jump(tape, count, wanted);
        }
        index = wanted;
        return cell;
    }

    private int jump(long[] tape, int count, int wanted) {
        if (wanted == 0) {
            return (int) tape[slot];
        }
        if (!indexed) {
            if (all.length < count) {
                all = new int[count + count / 2];
            }
            for (int i = 0, at = slot; i < count; i++) {
                at = (int) tape[at];
                all[i] = at;
            }
            indexed = true;
        }
        return all[wanted];
    }
}
