package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Compares expressions by how they are built, which settles what no search of inputs could: that two loops agree. */
final class Shapes {
    private static final int MAX_CALLS = 3;

    private final Program program;
    private final boolean binary;

    Shapes(Program program, boolean binary) {
        this.program = program;
        this.binary = binary;
    }

    /** Returns expressions that match in turn just what {@code expr} does. */
    List<Expr> steps(Expr expr) {
        List<Expr> steps = new ArrayList<>();
        flatten(expr, 0, steps);
        return steps;
    }

    /** Returns how many of their first steps match exactly the same. */
    int sharedSteps(List<Expr> first, List<Expr> second) {
        int shared = 0;
        while (shared < Math.min(first.size(), second.size()) && same(first.get(shared), second.get(shared), 0)) {
            shared++;
        }
        return shared;
    }

    private void flatten(Expr expr, int calls, List<Expr> steps) {
        if (expr instanceof Expr.Sequence sequence) {
            sequence.items().forEach(item -> flatten(item, calls, steps));
        } else if (expr instanceof Expr.Call call && calls < MAX_CALLS) {
            flatten(program.unit(call.unit()).body(), calls + 1, steps);
        } else if (expr instanceof Expr.Constant
                || (expr instanceof Expr.Capture capture && Conversions.cannotFail(capture, binary))) {
            flatten(((Expr.Wrapper) expr).body(), calls, steps);
        } else {
            steps.add(expr);
        }
    }

    /** Nothing that reads a captured value is the same as anything, since the values may differ. */
    private boolean same(Expr first, Expr second, int calls) {
        if (first instanceof Expr.Call one && second instanceof Expr.Call other) {
            return (one.unit() == other.unit() && !program.unit(one.unit()).isRule())
                    || (calls < MAX_CALLS
                            && same(
                                    program.unit(one.unit()).body(),
                                    program.unit(other.unit()).body(),
                                    calls + 1));
        }
        List<Expr> mine = first.children();
        List<Expr> theirs = second.children();
        return first.getClass() == second.getClass()
                && CaptureFacts.integersOf(first).stream().allMatch(IntExpr.Value.class::isInstance)
                && traits(first).equals(traits(second))
                && mine.size() == theirs.size()
                && IntStream.range(0, mine.size()).allMatch(i -> same(mine.get(i), theirs.get(i), calls));
    }

    /** Returns all that tells an expression from others of its kind, besides its children. */
    private static List<Object> traits(Expr expr) {
        if (expr instanceof Expr.Literal literal) {
            return List.of(literal.bytes(), literal.ignoreCase());
        } else if (expr instanceof Expr.OneOf oneOf) {
            return List.of(oneOf.members(), oneOf.binary());
        } else if (expr instanceof Expr.Repeat repeat) {
            return List.of(repeat.min(), repeat.max());
        } else if (expr instanceof Expr.Lookahead lookahead) {
            return List.of(lookahead.positive());
        } else if (expr instanceof Expr.Until until) {
            return List.of(until.binary());
        } else if (expr instanceof Expr.Quoted quoted) {
            return List.of(quoted.style());
        } else if (expr instanceof Expr.Fixed fixed) {
            return List.of(fixed.width(), fixed.kind(), fixed.order());
        } else if (expr instanceof Expr.Varint varint) {
            return List.of(varint.highFirst());
        } else if (expr instanceof Expr.Bits bits) {
            return List.of(bits.count());
        } else if (expr instanceof Expr.SetOrder order) {
            return List.of(order.little());
        } else if (expr instanceof Expr.Moment moment) {
            return List.of(moment.format());
        } else if (expr instanceof Expr.Capture capture) {
            ValueType type = capture.field().type();
            return List.of(type);
        }
        List<Object> traits = new ArrayList<>(List.of(expr instanceof Expr.Take take && take.binary()));
        CaptureFacts.integersOf(expr)
                .forEach(integer -> traits.add(integer instanceof IntExpr.Value value ? value.value() : integer));
        return traits;
    }
}
