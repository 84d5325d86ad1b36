package dev.morsel.testing;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.support.Cells;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import dev.morsel.support.Text;
import dev.morsel.support.Views;
import java.util.HexFormat;
import java.util.StringJoiner;

/** Writes out all that an engine has captured, so that two engines can be compared. */
public final class TapeDump extends TapeView {
    private final Plan plan;

    private TapeDump(Engine engine, Plan plan) {
        super(engine, "TapeDump");
        this.plan = plan;
    }

    /** Returns the captures of the last match. */
    public static String of(Engine engine, Plan plan) {
        return new TapeDump(engine, plan).frame(Views.root(engine));
    }

    @Override
    public String toRecord() {
        return of(engine(this), plan);
    }

    private String frame(int place) {
        int frame = resolve(this, place);
        TapeDump view = Views.point(engine(this), new TapeDump(engine(this), plan), frame);
        Unit type = plan.program().unit(Views.typeOf(engine(this), frame));
        Layout layout = plan.layout(type);
        StringJoiner text = new StringJoiner(", ", type.name() + "[", "]");
        for (Field field : type.definition().components()) {
            int slot = layout.slot(field);
            boolean nested = field.type() instanceof ValueType.Nested;
            if (field.presence() == Field.Presence.LIST) {
                Cells cells = new Cells();
                for (int i = 0; i < count(view, slot); i++) {
                    text.add(field.name() + "+="
                            + (nested
                                    ? frame(element(view, cells, slot, i, field))
                                    : value(field, element(view, cells, slot, i))));
                }
            } else if (!field.mayBeUnset() || isSet(view, layout.presenceSlot(field), layout.presenceMask(field))) {
                text.add(field.name() + "=" + (nested ? frame(child(view, slot)) : value(field, slot(view, slot))));
            }
        }
        return text.toString();
    }

    /** Elements that take one frame each may lie side by side, with no links. */
    private int element(TapeDump view, Cells cells, int slot, int index, Field field) {
        Unit type = plan.program().type(((ValueType.Nested) field.type()).definition());
        return type.isSealed()
                        || plan.recursion().memoises()
                        || plan.effects().of(type.body()).has(Effects.Kind.TAPE)
                ? child(view, cells, slot, index)
                : child(view, cells, slot, index, plan.layout(type).size());
    }

    private String value(Field field, long stored) {
        return field.type() instanceof ValueType.Text
                ? HexFormat.of().formatHex(slice(this, new Text(), stored).toByteArray())
                : Long.toString(stored);
    }
}
