package dev.morsel.processor.codec;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;

/**
 * Where a decoder keeps what {@code wrap} found out about a block's variable parts. An entry of a group has a frame on
 * the decoder's {@code tape}, so that any entry is reached at once. The message's own groups are in fields, and its
 * variable data is at the start of the tape.
 *
 * @param frame the variable that holds where the frame starts; empty for the message
 */
record Slots(Block block, String frame) {
    /** A fact about a part. */
    enum Slot {
        /** Its position; for a group whose entries have frames, its first frame. */
        AT("At"),
        /** The number of entries or of bytes. */
        COUNT("Count"),
        /** The distance between entries of fixed size. */
        STRIDE("Stride");

        private final String suffix;

        Slot(String suffix) {
            this.suffix = suffix;
        }
    }

    static Slots ofMessage(Block block) {
        return new Slots(block, "");
    }

    static boolean hasFrames(Member.Group group) {
        return !group.entry().parts().isEmpty();
    }

    /** Returns the fields that hold the facts about one of the message's own groups. */
    static String fields(Member.Group group) {
        String name = group.name();
        return name + Slot.AT.suffix + ", " + name + Slot.COUNT.suffix
                + (hasFrames(group) ? "" : ", " + name + Slot.STRIDE.suffix);
    }

    /** Returns how much of the tape the block takes. A frame starts with the entry's own position. */
    int size() {
        return before(block.parts().size());
    }

    /** Returns where the facts about a part start on the tape. */
    String index(Member.Part part) {
        return index(part, 0);
    }

    /** Returns a variable. */
    String of(Member.Part part, Slot slot) {
        if (!isOnTape(part)) {
            return part.name() + slot.suffix;
        }
        return "tape[" + index(part, slot == Slot.AT ? 0 : slot == Slot.COUNT ? 1 : 2) + "]";
    }

    private String index(Member.Part part, int fact) {
        return (frame.isEmpty() ? "" : frame + " + ") + (before(block.parts().indexOf(part)) + fact);
    }

    private int before(int partIndex) {
        int size = frame.isEmpty() ? 0 : 1;
        for (Member.Part part : block.parts().subList(0, partIndex)) {
            if (isOnTape(part)) {
                size += part instanceof Member.Group group && !hasFrames(group) ? 3 : 2;
            }
        }
        return size;
    }

    private boolean isOnTape(Member.Part part) {
        return !frame.isEmpty() || part instanceof Member.Data;
    }
}
