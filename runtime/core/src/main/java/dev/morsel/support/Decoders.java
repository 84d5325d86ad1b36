package dev.morsel.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The memory in which one view decodes escapes, apart for each component. */
final class Decoders {
    private @Nullable Text[] bySlot = {};

    Text at(int slot) {
        if (slot >= bySlot.length) {
            bySlot = Arrays.copyOf(bySlot, slot + 1);
        }
        Text decoder = bySlot[slot];
        if (decoder == null) {
            decoder = new Text();
            bySlot[slot] = decoder;
        }
        return decoder;
    }
}
