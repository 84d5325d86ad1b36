package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Proves that an expression matches, whole, every number that the kernel {@code plainReal} takes, so that the kernel may
 * be tried first. It runs the expression on each shape of such a number, with a set of bytes at each position.
 */
final class PlainNumbers {
    private static final int MAX_DIGITS = 19;
    private static final Ranges FOLLOWER = Ranges.BYTES.minus(Ranges.DIGIT).minus(Ranges.of(".eE"));
    private static final int FAILS = -1;
    private static final int UNPROVEN = -2;

    /** Backtracking can take long, and the proof is only worth having where it is quick. */
    private static final int MAX_STEPS = 500;

    private final Plan plan;
    private final List<Ranges> shape = new ArrayList<>();
    private int steps;

    private PlainNumbers(Plan plan) {
        this.plan = plan;
    }

    static boolean areAllMatchedBy(Expr expr, Plan plan) {
        PlainNumbers proof = new PlainNumbers(plan);
        boolean holds = !plan.hasBits() && proof.holds(expr, Ranges.of('0'), 1);
        for (int whole = 1; holds && whole <= MAX_DIGITS; whole++) {
            holds = proof.holds(expr, Ranges.range('1', '9'), whole);
        }
        return holds;
    }

    private boolean holds(Expr expr, Ranges firstDigit, int whole) {
        for (int places = 0; whole + places <= MAX_DIGITS; places++) {
            shape.clear();
            shape.addAll(List.of(Ranges.of('-'), firstDigit));
            shape.addAll(Collections.nCopies(whole - 1, Ranges.DIGIT));
            if (places > 0) {
                shape.add(Ranges.of('.'));
                shape.addAll(Collections.nCopies(places, Ranges.DIGIT));
            }
            int end = shape.size();
            shape.add(FOLLOWER);
            steps = 0;
            if (match(expr, 0) != end || match(expr, 1) != end) {
                return false;
            }
        }
        return true;
    }

    /** Returns the position after the match, {@link #FAILS} or {@link #UNPROVEN}. */
    private int match(Expr expr, int p) {
        if (++steps > MAX_STEPS) {
            return UNPROVEN;
        } else if (expr instanceof Expr.OneOf oneOf) {
            return Ranges.ASCII.containsAll(oneOf.members()) ? one(oneOf.members(), p) : UNPROVEN;
        } else if (expr instanceof Expr.Literal literal) {
            for (int i = 0; p >= 0 && i < literal.bytes().length(); i++) {
                p = one(literal.membersAt(i), p);
            }
            return p;
        } else if (expr instanceof Expr.Sequence sequence) {
            for (int i = 0; p >= 0 && i < sequence.items().size(); i++) {
                p = match(sequence.items().get(i), p);
            }
            return p;
        } else if (expr instanceof Expr.Choice choice) {
            int end = FAILS;
            for (int i = 0; end == FAILS && i < choice.alternatives().size(); i++) {
                end = match(choice.alternatives().get(i), p);
            }
            return end;
        } else if (expr instanceof Expr.Repeat repeat) {
            return repeat(repeat, p);
        } else if (expr instanceof Expr.Call call && !plan.recursion().isGuarded(call.unit())) {
            return plan.program().unit(call.unit()).isRule()
                    ? match(plan.program().unit(call.unit()).body(), p)
                    : UNPROVEN;
        }
        return expr instanceof Expr.Described described ? match(described.body(), p) : UNPROVEN;
    }

    private int repeat(Expr.Repeat repeat, int start) {
        int p = start;
        for (int count = 0; count < repeat.max(); count++) {
            int end = match(repeat.body(), p);
            if (end < 0) {
                return end == FAILS && count >= repeat.min() ? p : end;
            }
            p = end;
        }
        return p;
    }

    private int one(Ranges members, int p) {
        if (!members.overlaps(shape.get(p))) {
            return FAILS;
        }
        return p + 1 < shape.size() && members.containsAll(shape.get(p)) ? p + 1 : UNPROVEN;
    }
}
