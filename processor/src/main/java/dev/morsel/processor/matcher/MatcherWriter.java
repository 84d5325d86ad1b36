package dev.morsel.processor.matcher;

import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.processor.source.Lines;
import java.util.List;

/** Writes the engine that matches the types of a plan. Of several, its constructor takes the id of the one to start with. */
public final class MatcherWriter {
    private MatcherWriter() {}

    /** Returns the members of the class called {@code name}, with {@code otherFields} after its own. */
    public static Lines write(String name, Plan plan, Storage storage, Lines otherFields) {
        UnitWriter units = new UnitWriter(plan, storage);
        units.writeAll();
        List<Unit> types = plan.program().types();
        Lines members = storage.declarations().add(units.members.fields()).add(otherFields);
        Lines dispatch = resets(plan, storage, units.members.spendsBudget());
        if (types.size() == 1) {
            dispatch.add("return " + units.call(types.get(0)) + ";");
        } else {
            members.add("private final int type;").method(name + "(int type)", "this.type = type;");
            dispatch.add("return switch (type) {");
            for (Unit type : types.subList(1, types.size())) {
                dispatch.add("case " + type.id() + " -> " + units.call(type) + ";");
            }
            dispatch.add("default -> " + units.call(types.get(0)) + ";", "};");
        }
        return members.method("protected int match(int p)", dispatch).member(units.members.methods());
    }

    /** Returns the statements that reset whatever state the grammar uses. */
    private static Lines resets(Plan plan, Storage storage, boolean isCharged) {
        Lines lines = new Lines();
        if (!storage.isFlat()) {
            lines.add("top = 0;");
        }
        if (plan.hasBits()) {
            lines.add("bit = 0;");
        }
        if (isCharged || plan.recursion().memoises()) {
            lines.add("resetBudget();");
        }
        return plan.recursion().memoises() ? lines.add("resetMemo();") : lines;
    }
}
