package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Recursion;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Finds recursion that would never end, or would take exponential time. */
final class Recursions {
    private record Step(Unit caller, Expr.Call call) {}

    private final Review review;
    private final BitSet visited = new BitSet();
    private final List<Step> path = new ArrayList<>();
    private boolean leftRecursive;

    Recursions(Review review) {
        this.review = review;
    }

    void check() {
        review.program.units().forEach(this::visit);
        if (!leftRecursive) {
            new Recursion(review.program, review.starts, new Effects(review.program))
                    .refused()
                    .forEach(this::reportSharedPrefix);
        }
    }

    private void visit(Unit unit) {
        for (int i = 0; i < path.size(); i++) {
            if (path.get(i).caller().id() == unit.id()) {
                reportCycle(path.subList(i, path.size()));
                return;
            }
        }
        if (!visited.get(unit.id())) {
            visited.set(unit.id());
            followFirstCalls(unit, unit.body());
        }
    }

    /** Follows the calls that {@code expr} can make before it has consumed anything. */
    private void followFirstCalls(Unit unit, Expr expr) {
        if (expr instanceof Expr.Call call) {
            path.add(new Step(unit, call));
            visit(review.program.unit(call.unit()));
            path.remove(path.size() - 1);
        } else if (expr instanceof Expr.Sequence || expr instanceof Expr.Separated) {
            for (Expr item : expr.children()) {
                followFirstCalls(unit, item);
                boolean zeroWidth = item instanceof Expr.Condition || item instanceof Expr.Lookahead;
                if (!zeroWidth && !review.prover(unit).canMatchNothing(item)) {
                    return;
                }
            }
        } else if (!(expr instanceof Expr.Repeat repeat && repeat.max() == 0)) {
            expr.children().forEach(child -> followFirstCalls(unit, child));
        }
    }

    /** Blames the last call that the user wrote: a bare sealed interface has no text for a caret. */
    private void reportCycle(List<Step> cycle) {
        leftRecursive = true;
        int blamed = cycle.size() - 1;
        while (blamed > 0 && cycle.get(blamed).caller().isSealed()) {
            blamed--;
        }
        List<Step> steps = new ArrayList<>(cycle.subList(blamed, cycle.size()));
        steps.addAll(cycle.subList(0, blamed));
        Unit unit = steps.get(0).caller();
        Expr.Call call = steps.get(0).call();
        String route = steps.stream().map(step -> step.caller().name() + " -> ").collect(Collectors.joining());
        String component = review.sites().stream()
                .filter(site -> site.unit().id() == unit.id() && site.expr().equals(call))
                .findFirst()
                .map(Site::component)
                .orElse(null);
        review.report(
                "left-recursion",
                unit,
                component,
                call.at(),
                unit.name() + " starts with itself (" + route + unit.name() + "), so it would never end",
                "Write a list in place of the recursion: sum = sum '+' term | term becomes sum = term % '+'.");
    }

    private void reportSharedPrefix(Recursion.SharedPrefix shared) {
        review.report(
                "exponential",
                shared.in(),
                null,
                shared.second().at(),
                "this starts like " + shared.first().at() + " and both recurse through "
                        + shared.rule().name() + ", so each level of nesting would double the time",
                "Match what they share once: " + factored(shared) + ".");
    }

    /** Returns the rewrite, which is the user's own text where two alternatives start with the same items. */
    private String factored(Recursion.SharedPrefix shared) {
        List<String> first = items(shared.first());
        List<String> second = items(shared.second());
        int common = 0;
        while (common < Math.min(first.size() - 1, second.size())
                && first.get(common).equals(second.get(common))) {
            common++;
        }
        boolean alternatives = review.sites().stream()
                .anyMatch(site -> site.expr() instanceof Expr.Choice choice
                        && choice.alternatives().contains(shared.second()));
        if (common == 0 || !alternatives) {
            return "a b | a c becomes a (b | c)";
        }
        String one = String.join(" ", first.subList(common, first.size()));
        String other = String.join(" ", second.subList(common, second.size()));
        return "write " + String.join(" ", first.subList(0, common)) + " (" + one
                + (other.isEmpty() ? ")? in place of the two" : " | " + other + ") in place of the two");
    }

    private static List<String> items(Expr expr) {
        List<Expr> items = (expr instanceof Expr.Sequence sequence) ? sequence.items() : List.of(expr);
        return items.stream().map(Loops::bracketed).toList();
    }
}
