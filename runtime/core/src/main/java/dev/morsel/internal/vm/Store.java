package dev.morsel.internal.vm;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.support.Constants;

/** Where a capture's value comes from, and where it goes. */
final class Store {
    private static final Constants NO_CONSTANTS = new Constants(-1);

    final Expr.Capture capture;
    final Source source;
    final ValueType type;
    final boolean binary;
    final boolean isList;

    /** Whether the value is just the range that was matched. */
    final boolean isPlainText;

    final int slot;
    final int presenceSlot;

    /** Zero for a field whose presence is not recorded. */
    final long presenceMask;

    final Constants constants;

    Store(Expr.Capture capture, Layout layout, boolean binary) {
        Field field = capture.field();
        this.capture = capture;
        this.binary = binary;
        source = Source.of(capture);
        type = field.type();
        isList = field.presence() == Field.Presence.LIST;
        isPlainText = source == Source.BYTES && type instanceof ValueType.Text text && !(binary && text.utf8());
        slot = layout.slot(field);
        presenceSlot = field.mayBeUnset() ? layout.presenceSlot(field) : 0;
        presenceMask = field.mayBeUnset() ? layout.presenceMask(field) : 0;
        constants = type instanceof ValueType.Enumerated enumerated && source != Source.CONSTANT
                ? constants(enumerated)
                : NO_CONSTANTS;
    }

    private static Constants constants(ValueType.Enumerated type) {
        return new Constants(
                type.fallback(),
                type.constants().stream()
                        .map(each -> new Constants.Constant(each.code(), each.ignoreCase(), each.tokens()))
                        .toArray(Constants.Constant[]::new));
    }
}
