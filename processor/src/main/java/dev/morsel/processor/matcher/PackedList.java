package dev.morsel.processor.matcher;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The list of a record that puts nothing else on the tape, and whose elements are all of one size. Its cells follow the
 * frame with no gaps, so they need no links, and the top of the tape counts them.
 *
 * @param size the slots of an element, without the cell's link
 */
public record PackedList(Field field, int size) {
    /** Returns the packed list of {@code type}, if it has one. */
    public static Optional<PackedList> of(Plan plan, Unit type) {
        List<Field> onTape = new ArrayList<>();
        for (Field field : type.fields()) {
            if (field.presence() == Field.Presence.LIST || field.type() instanceof ValueType.Nested) {
                onTape.add(field);
            }
        }
        if (onTape.size() != 1
                || onTape.get(0).presence() != Field.Presence.LIST
                || type.isSealed()
                || plan.recursion().memoises()) {
            return Optional.empty();
        }
        Field field = onTape.get(0);
        if (!(field.type() instanceof ValueType.Nested nested)) {
            return Optional.of(new PackedList(field, 1));
        }
        Unit element = plan.program().type(nested.definition());
        return element.isSealed() || plan.effects().of(element.body()).has(Effects.Kind.TAPE)
                ? Optional.empty()
                : Optional.of(new PackedList(field, plan.layout(element).size()));
    }
}
