package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Where a program recurses, and where that could take exponential time.
 *
 * <p>Every cycle of calls passes through a <em>guarded</em> unit, and the nesting limit counts those alone, so that one
 * level of the input is one level of the limit. Where two paths from one position can both reach a guarded unit, its
 * results are memoised. A rule that captures cannot be, since its result lies in its caller's frame.
 */
public final class Recursion {
    /** Two paths that start alike and recurse through a rule that cannot be memoised. */
    public record SharedPrefix(Unit in, Expr first, Expr second, Unit rule) {}

    private final Program program;
    private final Starts starts;
    private final Effects effects;
    private final BitSet guarded = new BitSet();
    private final BitSet memoised = new BitSet();
    private final List<SharedPrefix> refused = new ArrayList<>();

    public Recursion(Program program, Starts starts, Effects effects) {
        this.program = program;
        this.starts = starts;
        this.effects = effects;
        BitSet visited = new BitSet();
        program.types().forEach(type -> findCycles(type.id(), visited, new BitSet()));
        if (!guarded.isEmpty()) {
            program.units().forEach(unit -> unit.body().forEach(expr -> findSharedPrefixes(unit, expr)));
        }
    }

    /** Returns whether entering this unit counts as one level of nesting. */
    public boolean isGuarded(int unit) {
        return guarded.get(unit);
    }

    /** Returns whether this unit's result at each position is remembered. */
    public boolean isMemoised(int unit) {
        return memoised.get(unit);
    }

    /** Returns whether any unit's results are remembered. */
    public boolean memoises() {
        return !memoised.isEmpty();
    }

    /** Returns whether any type is memoised, so that frames must outlive the branch that made them. */
    public boolean pinsFrames() {
        return memoised.stream().anyMatch(unit -> !program.unit(unit).isRule());
    }

    /** Returns the places that the user has to factor. */
    public List<SharedPrefix> refused() {
        return List.copyOf(refused);
    }

    private void findCycles(int unit, BitSet visited, BitSet onPath) {
        if (onPath.get(unit)) {
            guarded.set(unit);
        } else if (!visited.get(unit)) {
            visited.set(unit);
            onPath.set(unit);
            List<Integer> callees = new ArrayList<>();
            program.unit(unit).body().forEach(expr -> {
                if (expr instanceof Expr.Call call) {
                    callees.add(call.unit());
                }
            });
            for (int callee : callees) {
                findCycles(callee, visited, onPath);
            }
            onPath.clear(unit);
        }
    }

    private void findSharedPrefixes(Unit unit, Expr expr) {
        List<Expr> parts = expr.children();
        if (expr instanceof Expr.Choice) {
            for (int i = 0; i < parts.size(); i++) {
                for (int j = i + 1; j < parts.size() && recurses(unit, parts.get(i)); j++) {
                    compare(unit, parts.get(i), parts.get(j));
                }
            }
        } else if (expr instanceof Expr.Sequence) {
            for (int i = 0; i + 1 < parts.size(); i++) {
                Expr rest = new Expr.Sequence(parts.get(i + 1).at(), parts.subList(i + 1, parts.size()));
                for (Expr abandoned : mayBeAbandoned(parts.get(i))) {
                    compare(unit, abandoned, rest);
                }
            }
        }
    }

    /** Returns the parts of {@code expr} after whose failure, or success, the input is read again by what follows. */
    private List<Expr> mayBeAbandoned(Expr expr) {
        if (expr instanceof Expr.Lookahead lookahead) {
            return List.of(lookahead.body());
        } else if (expr instanceof Expr.Repeat repeat && repeat.min() < repeat.max()) {
            return List.of(repeat.body());
        } else if (expr instanceof Expr.Choice && starts.of(expr).mayBeEmpty()) {
            return expr.children();
        }
        return List.of();
    }

    private boolean recurses(Unit unit, Expr expr) {
        return effects.of(expr).reaches(unit.id());
    }

    private void compare(Unit unit, Expr first, Expr second) {
        if (!recurses(unit, first)
                || !recurses(unit, second)
                || !starts.of(first).bytes().overlaps(starts.of(second).bytes())) {
            return;
        }
        guarded.stream()
                .filter(id ->
                        effects.of(first).reaches(id) && effects.of(second).reaches(id))
                .mapToObj(program::unit)
                .filter(shared -> recurses(unit, shared.body()))
                .forEach(shared -> {
                    if (shared.isRule() && effects.of(shared.body()).has(Effects.Kind.FRAME)) {
                        refused.add(new SharedPrefix(unit, first, second, shared));
                    } else {
                        memoised.set(shared.id());
                    }
                });
    }
}
