package dev.morsel.processor.matcher;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.List;

/** Where a matcher keeps its captures: on the tape, or in a field for each slot of a flat record's one frame. */
public final class Storage {
    /** Any plan's captures can go here. */
    public static final Storage TAPE = new Storage(List.of());

    /** By slot. The header has no field. */
    private final List<String> fields;

    private Storage(List<String> fields) {
        this.fields = fields;
    }

    /** Returns fields if the plan is of one record with no list, and otherwise the tape. */
    public static Storage flatIfPossible(Plan plan) {
        Unit type = plan.program().unit(0);
        if (plan.program().types().size() > 1 || type.isSealed() || plan.forwardsFrames()) {
            return TAPE;
        }
        Layout layout = plan.layout(type);
        List<String> fields = new ArrayList<>(List.of(""));
        for (int word = 1; word <= layout.presenceWords(); word++) {
            fields.add(word == 1 ? "present" : "present" + word);
        }
        for (Field field : type.fields()) {
            if (field.presence() == Field.Presence.LIST || field.type() instanceof ValueType.Nested) {
                return TAPE;
            }
            boolean isVariable = field.presence() == Field.Presence.VARIABLE;
            fields.add(
                    isVariable
                            ? "variable" + Tokens.capitalized(field.name()) + field.index()
                            : field.name() + "Value");
        }
        return new Storage(fields);
    }

    /** Returns whether captures are in fields. */
    public boolean isFlat() {
        return !fields.isEmpty();
    }

    /** Returns the field for a slot of a flat record. */
    public String field(int slot) {
        return fields.get(slot);
    }

    /** Returns the declarations of the fields, in the order of their slots. */
    Lines declarations() {
        Lines lines = new Lines();
        return fields.size() > 1
                ? lines.add("private long " + String.join(", ", fields.subList(1, fields.size())) + ";")
                : lines;
    }
}
