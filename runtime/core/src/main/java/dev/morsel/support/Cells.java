package dev.morsel.support;

import java.util.Objects;

/** One accessor's place in a list on the tape. The next element is one link away; any other order builds an index. */
public final class Cells {
    /** The list that {@link #cell} is in, and the one that {@link #all} indexes: its generation above its slot. */
    private long walked = -1;

    private long indexed = -1;
    private int index;
    private int cell;
    private int[] all = new int[0];

    /** Creates a place in no list. */
    public Cells() {}

    int find(TapeView view, int listSlot, int wanted) {
        long[] tape = view.engine.tape;
        int count = (int) (tape[listSlot + 1] >>> 32);
        Objects.checkIndex(wanted, count);
        long list = (long) view.generation << 32 | listSlot;
        boolean follows = wanted == index + 1 && list == walked;
        cell = wanted == 0 ? (int) tape[listSlot] : follows ? (int) tape[cell] : jump(tape, list, count, wanted);
        walked = list;
        index = wanted;
        return cell;
    }

    private int jump(long[] tape, long list, int count, int wanted) {
        if (wanted == index && list == walked) {
            return cell;
        }
        if (list != indexed) {
            if (all.length < count) {
                all = new int[count + count / 2];
            }
            for (int i = 0, at = (int) list; i < count; i++) {
                at = (int) tape[at];
                all[i] = at;
            }
            indexed = list;
        }
        return all[wanted];
    }
}
