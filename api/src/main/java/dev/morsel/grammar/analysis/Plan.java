package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import java.util.ArrayList;
import java.util.List;

/** A program with all that its back ends must agree on. */
public record Plan(
        Program program, Starts starts, Effects effects, Recursion recursion, List<Layout> layouts, boolean hasBits) {
    /** Analyses {@code program}. */
    public static Plan of(Program program) {
        Starts starts = new Starts(program);
        Effects effects = new Effects(program);
        Recursion recursion = new Recursion(program, starts, effects);
        List<Layout> layouts = program.types().stream()
                .map(type -> new Layout(type, recursion.pinsFrames()))
                .toList();
        boolean hasBits = program.units().stream()
                .anyMatch(unit -> effects.of(unit.body()).has(Effects.Kind.BITS));
        return new Plan(program, starts, effects, recursion, layouts, hasBits);
    }

    /** Returns whether a rule is short and calls nothing, so that its body may stand in for a call of it. */
    public boolean isSmall(Unit rule) {
        List<Expr> parts = new ArrayList<>();
        rule.body().forEach(parts::add);
        return parts.size() <= 8 && parts.stream().noneMatch(Expr.Call.class::isInstance);
    }

    /** Returns whether {@code expr} reads whole bytes, and so fails where bit fields have stopped inside one. */
    public boolean mustStartAligned(Expr expr) {
        Expr read = expr instanceof Expr.Repeat repeat && repeat.body() instanceof Expr.OneOf one ? one : expr;
        boolean isLeaf = read.children().isEmpty()
                && !(read instanceof Expr.Bits
                        || read instanceof Expr.Call
                        || read instanceof Expr.Condition
                        || read instanceof Expr.SetOrder
                        || read instanceof Expr.Sequence);
        return hasBits
                && (isLeaf
                        || read instanceof Expr.Until
                        || read instanceof Expr.Within
                        || read instanceof Expr.Numeral);
    }

    /** Returns whether {@code unit} is a type that fails where its bit fields stop inside a byte. */
    public boolean mustEndAligned(Unit unit) {
        return !unit.isRule() && effects.of(unit.body()).has(Effects.Kind.BITS);
    }

    /** Returns whether {@code expr} has a loop in a loop, so that copying it for each loop around it would multiply. */
    public static boolean nestsLoops(Expr expr) {
        return loopDepth(expr) > 1;
    }

    private static int loopDepth(Expr expr) {
        boolean copies = expr instanceof Expr.Separated
                || (expr instanceof Expr.Repeat repeat && repeat.min() > 0 && !(repeat.body() instanceof Expr.OneOf));
        return expr.children().stream().mapToInt(Plan::loopDepth).max().orElse(0) + (copies ? 1 : 0);
    }

    /** Returns whether any frame can stand for another: a remembered one, or a sealed type's for its subtype's. */
    public boolean forwardsFrames() {
        return recursion.pinsFrames()
                || program.types().stream()
                        .anyMatch(type -> type.isSealed() && layout(type).size() > 0);
    }

    /** Returns the layout of the frame that {@code unit} captures into. */
    public Layout layout(Unit unit) {
        return layouts.get(unit.owner());
    }
}
