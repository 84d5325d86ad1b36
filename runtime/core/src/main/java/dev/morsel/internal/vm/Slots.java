package dev.morsel.internal.vm;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Layout;
import java.util.stream.IntStream;

/** How a type's frame starts out. */
final class Slots {
    final int type;
    final int size;

    /** The presence words and the variables. */
    final int[] zeroed;

    final int[] lists;

    Slots(Unit unit, Layout layout) {
        type = unit.id();
        size = layout.size();
        zeroed = IntStream.concat(
                        IntStream.rangeClosed(1, layout.presenceWords()), of(unit, layout, Field.Presence.VARIABLE))
                .toArray();
        lists = of(unit, layout, Field.Presence.LIST).toArray();
    }

    private static IntStream of(Unit unit, Layout layout, Field.Presence presence) {
        return unit.fields().stream()
                .filter(field -> field.presence() == presence)
                .mapToInt(layout::slot);
    }
}
