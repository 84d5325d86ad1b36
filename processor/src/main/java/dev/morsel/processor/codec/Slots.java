package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a decoder keeps what {@code wrap} found out about a block's variable parts: in fields for the message, and for a
 * group's entry in a frame on the decoder's {@code tape}, so that any entry is reached at once.
 */
record Slots(Block block, boolean isOnTape) {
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

    static boolean hasFrames(Member.Group group) {
        return !group.entry().parts().isEmpty();
    }

    /** Returns the names of the fields, or the order of a frame after the entry's own position. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Member.Part part : block.parts()) {
            names.add(part.name() + Slot.AT.suffix);
            names.add(part.name() + Slot.COUNT.suffix);
            if (part instanceof Member.Group group && !hasFrames(group)) {
                names.add(part.name() + Slot.STRIDE.suffix);
            }
        }
        return names;
    }

    /** Returns statements that make each part empty. */
    CodeBlock forget() {
        CodeBlock.Builder code = CodeBlock.builder();
        block.parts().forEach(part -> code.addStatement("$L = 0", of(part, Slot.COUNT)));
        return code.build();
    }

    int frameSize() {
        return 1 + names().size();
    }

    /** Returns a variable. */
    CodeBlock of(Member.Part part, Slot slot) {
        String name = part.name() + slot.suffix;
        return isOnTape ? CodeBlock.of("tape[frame + $L]", 1 + names().indexOf(name)) : CodeBlock.of("$L", name);
    }
}
