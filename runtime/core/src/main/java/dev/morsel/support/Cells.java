package dev.morsel.support;

import java.util.Objects;

/** One accessor's place in a list on the tape. The next element is one link away; any other order builds an index. */
public final class Cells {
    /** The list that {@link #cell} is in, and the one that {@link #all} indexes: its generation above its slot. */
    private long walked = -1;

    private long indexed = -1;
    private int count;
    private int index;
    private int cell;
    private int[] all = new int[0];

    /** Creates a place in no list. */
    public Cells() {}

    int find(TapeView view, int listSlot, int wanted) {
        long[] tape = view.engine.tape;
        long list = (long) view.generation << 32 | listSlot;
        if (wanted == index + 1 && wanted < count && list == walked) {
            cell = (int) tape[cell];
        } else {
            int length = (int) (tape[listSlot + 1] >>> 32);
            Objects.checkIndex(wanted, length);
            cell = wanted == 0 ? (int) tape[listSlot] : jump(tape, list, length, wanted);
            count = length;
            walked = list;
        }
        index = wanted;
        return cell;
    }

    private int jump(long[] tape, long list, int length, int wanted) {
        if (wanted == index && list == walked) {
            return cell;
        }
        if (list != indexed) {
            if (all.length < length) {
                all = new int[length + length / 2];
            }
            for (int i = 0, at = (int) list; i < length; i++) {
                at = (int) tape[at];
                all[i] = at;
            }
            indexed = list;
        }
        return all[wanted];
    }
}
