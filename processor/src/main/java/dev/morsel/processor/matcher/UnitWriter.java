package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Starts;
import dev.morsel.processor.source.Lines;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Writes a method for each type and rule, with its frame, its nesting level and its memo; and one for each part. */
final class UnitWriter {
    final Plan plan;
    final Storage storage;
    final Members members = new Members();
    final ClassWriter classes = new ClassWriter(members);

    private final IdentityHashMap<Expr, String> parts = new IdentityHashMap<>();
    private final Deque<Runnable> unwrittenParts = new ArrayDeque<>();

    UnitWriter(Plan plan, Storage storage) {
        this.storage = storage;
        this.plan = plan;
    }

    void writeAll() {
        plan.program().units().forEach(this::nameOf);
        for (Unit unit : plan.program().units()) {
            write(unit);
            while (!unwrittenParts.isEmpty()) {
                unwrittenParts.remove().run();
            }
        }
    }

    /** Returns the step that matches {@code unit}. */
    String call(Unit unit) {
        return nameOf(unit) + arguments(takesFrame(unit));
    }

    /** Returns the step that matches a part of {@code unit} in a method of its own. */
    String part(Unit unit, Expr expr) {
        return parts.computeIfAbsent(expr, unused -> {
            String name = members.name(List.of("part", parts.size()), nameOf(unit) + "Part");
            boolean takesFrame = usesFrame(unit, expr);
            unwrittenParts.add(() -> {
                Lines body = new ExprWriter(this, unit).write(expr, new Exit(""));
                add(
                        name,
                        takesFrame,
                        new Lines()
                                .add(Tokens.comment("a part of " + unit.name()))
                                .add(body)
                                .add("return p;"));
            });
            return name + arguments(takesFrame);
        });
    }

    private void write(Unit unit) {
        String name = nameOf(unit);
        Lines lines =
                new Lines().add(Tokens.comment(unit.name() + " = " + unit.body().at()));
        if (plan.recursion().isMemoised(unit.id())) {
            String afresh = members.name(List.of("afresh", unit.id()), name + "Afresh");
            add(
                    name,
                    false,
                    new Lines()
                            .add("long key = key(" + unit.id() + ", p, state());", "int known = recall(key);")
                            .add("return known != UNKNOWN ? known : remember(key, "
                                    + (unit.isRule() ? "NO_FRAME" : "top") + ", " + afresh + "(p));"));
            name = afresh;
        }
        if (plan.recursion().isGuarded(unit.id())) {
            Starts.Start start = plan.starts().of(unit.body());
            // A unit that its first byte rules out is no level: a guard might have skipped it.
            String starts = start.isSelective() ? " && " + classes.nextIs(start.bytes(), true) : "";
            Exit failed = new Exit("level");
            Lines body = body(unit, failed).add("depth--;", "return p;");
            lines.when("descend()" + starts, "throw tooDeep(p);");
            lines.add(
                    failed.isUsed()
                            ? new Lines().block("level:", body).add("depth--;", new Exit("").afterBlock())
                            : body);
        } else {
            lines.add(body(unit, new Exit(""))).add("return p;");
        }
        add(name, takesFrame(unit), lines);
    }

    private Lines body(Unit unit, Exit exit) {
        ExprWriter writer = new ExprWriter(this, unit);
        Lines lines = unit.isRule() ? new Lines() : writer.frame.open();
        writer.count(lines.size());
        lines.add(writer.write(unit.body(), exit));
        if (plan.mustEndAligned(unit)) {
            lines.when("bit != 0", exit.here());
        }
        return unit.isRule() ? lines : lines.add(writer.frame.close());
    }

    private void add(String name, boolean takesFrame, Lines body) {
        members.addRule(name, takesFrame ? new Members.Signature("int", "int p, int f") : Members.Signature.STEP, body);
    }

    private boolean takesFrame(Unit unit) {
        return unit.isRule() && usesFrame(unit, unit.body());
    }

    private boolean usesFrame(Unit unit, Expr expr) {
        return FrameAccess.isOnTape(plan, storage, plan.program().unit(unit.owner()))
                && plan.effects().of(expr).has(Effects.Kind.FRAME);
    }

    private String nameOf(Unit unit) {
        String owner = unit.isRule() ? Tokens.capitalized(unit.definition().name()) : "";
        return members.name(List.of("unit", unit.id()), "match" + owner + Tokens.capitalized(unit.name()));
    }

    private static String arguments(boolean takesFrame) {
        return takesFrame ? "(p, f)" : "(p)";
    }
}
