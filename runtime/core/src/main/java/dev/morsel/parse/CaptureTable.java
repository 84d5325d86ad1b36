package dev.morsel.parse;

import dev.morsel.dsl.Capture;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.support.Cells;
import dev.morsel.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where a capture lies in a rule's frame. */
final class CaptureTable {
    /** One capture's slots, and the objects that reading it reuses. */
    static final class Entry {
        final String name;
        final boolean isList;
        final boolean isText;
        final boolean isReal;
        final int slot;
        final int presenceSlot;

        /** Zero for a capture that is always there. */
        final long presenceMask;

        final Text text = new Text();
        final Cells cells = new Cells();

        private Entry(Field field, Layout layout) {
            name = field.name().intern();
            isList = field.presence() == Field.Presence.LIST;
            isText = field.type() instanceof ValueType.Text;
            isReal = field.type() instanceof ValueType.Real;
            slot = layout.slot(field);
            presenceSlot = field.mayBeUnset() ? layout.presenceSlot(field) : 0;
            presenceMask = field.mayBeUnset() ? layout.presenceMask(field) : 0;
        }
    }

    final List<Entry> entries;

    /** Open addressing, at most a quarter full. */
    private final @Nullable Entry[] byName;

    CaptureTable(Unit type, Layout layout) {
        entries = type.definition().components().stream()
                .map(field -> new Entry(field, layout))
                .toList();
        byName = new Entry[Integer.highestOneBit(entries.size() | 1) * 8];
        for (Entry entry : entries) {
            int at = entry.name.hashCode();
            while (byName[at & (byName.length - 1)] != null) {
                at++;
            }
            byName[at & (byName.length - 1)] = entry;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Both names are interned.
    Entry find(Capture capture) {
        String name = capture.name();
        for (int at = name.hashCode(); ; at++) {
            Entry entry = byName[at & (byName.length - 1)];
            if (entry == null) {
                throw unknown(name);
            } else if (entry.name == name) {
                return entry;
            }
        }
    }

    private IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException(
                name.startsWith("#")
                        ? name + " is a variable, which a match does not keep; use a capture"
                        : "the rule has no capture called " + name + "; it has "
                                + entries.stream().map(entry -> entry.name).toList());
    }
}
