package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A fact about every expression of a recursive program, found by starting each unit at an assumption and recomputing
 * until nothing changes.
 *
 * @param <T> the fact, a value whose changes are monotonic and finite
 */
public final class Fixpoint<T> {
    private final BiFunction<Expr, Fixpoint<T>, T> rule;
    private final List<T> ofUnits;
    private final IdentityHashMap<Expr, T> known = new IdentityHashMap<>();

    /** Whether any fact has rested on a unit's. If none has, the first round is final. */
    private boolean usesUnits;

    /** {@code rule} computes an expression's fact, asking this for those of its children and of the units it calls. */
    public Fixpoint(Program program, T assumption, BiFunction<Expr, Fixpoint<T>, T> rule) {
        this.rule = rule;
        ofUnits = new ArrayList<>(Collections.nCopies(program.units().size(), assumption));
        for (boolean changed = true; changed; changed &= usesUnits) {
            changed = false;
            known.clear();
            // Callees mostly come after their callers, so going backwards settles in few rounds.
            for (int id = ofUnits.size() - 1; id >= 0; id--) {
                T fact = of(program.unit(id).body());
                changed |= !fact.equals(ofUnits.set(id, fact));
            }
        }
    }

    /** Returns the fact for an expression of the program, or for a new one made of its parts. */
    public T of(Expr expr) {
        T fact = known.get(expr);
        if (fact == null) {
            fact = rule.apply(expr, this);
            known.put(expr, fact);
        }
        return fact;
    }

    /** Returns the fact for a unit's body. */
    public T ofUnit(int id) {
        usesUnits = true;
        return ofUnits.get(id);
    }
}
