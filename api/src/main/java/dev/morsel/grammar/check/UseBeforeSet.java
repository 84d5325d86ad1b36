package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.resolve.Spelling;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds integer expressions that read a value which no path can have set. */
final class UseBeforeSet {
    private final Review review;
    private final CaptureFacts facts;

    /** For each unit, the fields that may be set when it is entered from any of its callers. */
    private final Map<Integer, BigInteger> onEntry = new TreeMap<>();

    private final Deque<Unit> pending = new ArrayDeque<>();
    private boolean settled;

    UseBeforeSet(Review review, CaptureFacts facts) {
        this.review = review;
        this.facts = facts;
    }

    void check() {
        review.program.types().forEach(type -> enter(type, BigInteger.ZERO));
        while (!pending.isEmpty()) {
            Unit unit = pending.remove();
            walk(unit, unit.body(), onEntry.getOrDefault(unit.id(), BigInteger.ZERO));
        }
        settled = true;
        onEntry.forEach((id, set) ->
                walk(review.program.unit(id), review.program.unit(id).body(), set));
    }

    private void enter(Unit unit, BigInteger set) {
        BigInteger before = onEntry.get(unit.id());
        BigInteger after = before == null ? set : before.or(set);
        if (!after.equals(before)) {
            onEntry.put(unit.id(), after);
            pending.add(unit);
        }
    }

    private void walk(Unit unit, Expr expr, BigInteger before) {
        for (IntExpr integer : CaptureFacts.integersOf(expr)) {
            integer.forEach(part -> checkRead(unit, part, before));
        }
        if (expr instanceof Expr.Call call && review.program.unit(call.unit()).isRule()) {
            enter(review.program.unit(call.unit()), before);
        }
        BigInteger set = loops(expr) ? before.or(facts.of(expr).sometimes()) : before;
        for (Expr child : expr.children()) {
            walk(unit, child, set);
            if (expr instanceof Expr.Sequence) {
                set = set.or(facts.of(child).sometimes());
            }
        }
    }

    static boolean loops(Expr expr) {
        return expr instanceof Expr.Counted
                || expr instanceof Expr.Separated
                || (expr instanceof Expr.Repeat repeat && repeat.max() > 1);
    }

    private void checkRead(Unit unit, IntExpr integer, BigInteger set) {
        if (settled && integer instanceof IntExpr.Read read) {
            Field field = read.path().get(0);
            if (!set.testBit(CaptureFacts.bitOf(field.index()))) {
                String cause = field.name() + " is used before it is set";
                review.report(
                        "used-before-set", unit, Review.componentOf(field), read.at(), cause, remedy(unit, field));
            }
        }
    }

    private String remedy(Unit unit, Field field) {
        String name = field.name();
        Unit type = review.program.unit(unit.owner());
        BigInteger kept = facts.of(type.body()).sometimes();
        if (kept.testBit(CaptureFacts.bitOf(field.index()))) {
            return "Capture " + name + " earlier: input is read from left to right.";
        }
        boolean undone = review.sites().stream()
                .anyMatch(site -> site.unit().owner() == type.id()
                        && site.expr() instanceof Expr.Capture capture
                        && capture.field().index() == field.index());
        if (undone) {
            return "Capture it outside &, ! and until, which keep nothing.";
        }
        List<String> captured = type.fields().stream()
                .filter(other -> kept.testBit(CaptureFacts.bitOf(other.index())))
                .map(Field::name)
                .toList();
        return Spelling.nearest(name, captured)
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElse("Set it first, as in " + name + (unit.definition().binary() ? ":u16." : ":digit+."));
    }
}
