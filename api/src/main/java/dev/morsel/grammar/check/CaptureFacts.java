package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Fixpoint;
import java.math.BigInteger;
import java.util.List;

/** Which fields each expression captures. A sealed interface's subtype counts as one more field. */
final class CaptureFacts {
    /** The bit that is set by calling a type. A field's bit is its index plus one. */
    static final int SUBTYPE = 0;

    /**
     * Sets of fields, as bits.
     *
     * @param always those that every match captures
     * @param sometimes those that some match may capture
     * @param freely those that some match may capture with no {@code if} to allow it
     * @param guarded whether every match depends on an {@code if}
     */
    record Captured(BigInteger always, BigInteger sometimes, BigInteger freely, boolean guarded) {
        Captured then(Captured next) {
            boolean either = guarded || next.guarded;
            BigInteger free = either ? BigInteger.ZERO : freely.or(next.freely);
            return new Captured(always.or(next.always), sometimes.or(next.sometimes), free, either);
        }

        Captured or(Captured other) {
            return new Captured(
                    always.and(other.always),
                    sometimes.or(other.sometimes),
                    freely.or(other.freely),
                    guarded && other.guarded);
        }
    }

    static final Captured NOTHING = new Captured(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, false);

    private static final Captured GUARD = new Captured(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, true);
    private static final Captured NO_MATCH =
            new Captured(BigInteger.ONE.negate(), BigInteger.ZERO, BigInteger.ZERO, true);

    private final Fixpoint<Captured> facts;

    CaptureFacts(Program program) {
        facts = new Fixpoint<>(program, NO_MATCH, (expr, known) -> compute(program, expr, known));
    }

    Captured of(Expr expr) {
        return facts.of(expr);
    }

    static int bitOf(int fieldIndex) {
        return fieldIndex + 1;
    }

    private static Captured compute(Program program, Expr expr, Fixpoint<Captured> facts) {
        if (expr instanceof Expr.Capture capture) {
            return facts.of(capture.body()).then(only(bitOf(capture.field().index())));
        } else if (expr instanceof Expr.Call call) {
            Unit callee = program.unit(call.unit());
            return callee.isRule() ? facts.ofUnit(callee.id()) : only(SUBTYPE);
        } else if (expr instanceof Expr.Choice choice) {
            return choice.alternatives().stream().map(facts::of).reduce(NO_MATCH, Captured::or);
        } else if (expr instanceof Expr.Separated separated) {
            return facts.of(separated.item())
                    .then(facts.of(separated.separator()).or(NOTHING));
        } else if (expr instanceof Expr.Repeat repeat && repeat.min() == 0) {
            return repeat.max() == 0 ? NOTHING : facts.of(repeat.body()).or(NOTHING);
        } else if (expr instanceof Expr.Counted counted) {
            return facts.of(counted.body()).or(NOTHING);
        } else if (expr instanceof Expr.Condition) {
            return GUARD;
        } else if (expr instanceof Expr.Lookahead || expr instanceof Expr.Until) {
            return hasCondition(expr) ? GUARD : NOTHING;
        }
        return expr.children().stream().map(facts::of).reduce(NOTHING, Captured::then);
    }

    private static boolean hasCondition(Expr expr) {
        return expr instanceof Expr.Condition || expr.children().stream().anyMatch(CaptureFacts::hasCondition);
    }

    /** Returns the integer expression that {@code expr} itself evaluates, if it has one. */
    static List<IntExpr> integersOf(Expr expr) {
        if (expr instanceof Expr.Counted counted) {
            return List.of(counted.count());
        } else if (expr instanceof Expr.Take take) {
            return List.of(take.length());
        } else if (expr instanceof Expr.Within within) {
            return List.of(within.length());
        }
        return expr instanceof Expr.Condition condition ? List.of(condition.test()) : List.of();
    }

    private static Captured only(int bit) {
        BigInteger one = BigInteger.ZERO.setBit(bit);
        return new Captured(one, one, one, false);
    }
}
