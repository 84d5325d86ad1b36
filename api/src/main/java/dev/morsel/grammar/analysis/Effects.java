package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** What each expression may change besides the position: what backtracking over it must undo. */
public final class Effects {
    /** The kinds of state that are not fields. */
    public enum Kind {
        /** Adds frames or list cells to the tape. */
        TAPE,
        /** Reads or writes the frame of the type that it belongs to. */
        FRAME,
        ORDER,
        BITS,
        /** May read any amount of input, so that backtracking over it counts against the budget. */
        UNBOUNDED
    }

    /** An expression's effects, each part an immutable set of bits. */
    public record Effect(BigInteger fields, BigInteger calls, int kinds) {
        public boolean has(Kind kind) {
            return (kinds & bit(kind)) != 0;
        }

        /** Returns the indexes of the fields of its own type that it may capture. */
        public IntStream writtenFields() {
            return IntStream.range(0, fields.bitLength()).filter(fields::testBit);
        }

        /** Returns whether it may call a unit, however indirectly. */
        public boolean reaches(int unit) {
            return calls.testBit(unit);
        }

        private Effect and(Effect other) {
            return new Effect(fields.or(other.fields), calls.or(other.calls), kinds | other.kinds);
        }

        private Effect with(Kind kind) {
            return new Effect(fields, calls, kinds | bit(kind));
        }
    }

    private static final Effect NONE = new Effect(BigInteger.ZERO, BigInteger.ZERO, 0);
    private static final int SHORT_REPEAT = 32;

    private final Fixpoint<Effect> facts;

    public Effects(Program program) {
        facts = new Fixpoint<>(program, NONE, (expr, known) -> compute(program, expr, known));
    }

    /** Returns the effects of {@code expr}. */
    public Effect of(Expr expr) {
        return facts.of(expr);
    }

    @SuppressWarnings("EnumOrdinal")
    private static int bit(Kind kind) {
        return 1 << kind.ordinal();
    }

    private static Effect compute(Program program, Expr expr, Fixpoint<Effect> facts) {
        if (expr instanceof Expr.Call call) {
            return call(program.unit(call.unit()), facts.ofUnit(call.unit()));
        }
        Effect effect = expr.children().stream().map(facts::of).reduce(NONE, Effect::and);
        if (expr instanceof Expr.Capture capture) {
            Field field = capture.field();
            effect = new Effect(effect.fields.setBit(field.index()), effect.calls, effect.kinds).with(Kind.FRAME);
            return field.presence() == Field.Presence.LIST ? effect.with(Kind.TAPE) : effect;
        } else if (expr instanceof Expr.SetOrder) {
            return effect.with(Kind.ORDER);
        } else if (expr instanceof Expr.Bits) {
            return effect.with(Kind.BITS);
        } else if (expr instanceof Expr.Condition) {
            return effect.with(Kind.FRAME);
        } else if (expr instanceof Expr.Counted counted) {
            return sized(effect, counted.count());
        } else if (expr instanceof Expr.Take take) {
            return sized(effect, take.length());
        } else if (expr instanceof Expr.Within within) {
            return sized(effect, within.length());
        }
        boolean unbounded = expr instanceof Expr.Until
                || expr instanceof Expr.Quoted
                || expr instanceof Expr.Separated
                || (expr instanceof Expr.Repeat repeat && repeat.max() > SHORT_REPEAT);
        return unbounded ? effect.with(Kind.UNBOUNDED) : effect;
    }

    private static Effect sized(Effect effect, IntExpr size) {
        return size instanceof IntExpr.Value ? effect : effect.with(Kind.FRAME).with(Kind.UNBOUNDED);
    }

    private static Effect call(Unit callee, Effect body) {
        BigInteger calls = body.calls.setBit(callee.id());
        // A type's fields are its own; a sealed caller notes in its frame where the subtype's is.
        Effect effect = callee.isRule()
                ? new Effect(body.fields, calls, body.kinds)
                : new Effect(BigInteger.ZERO, calls, body.kinds).with(Kind.TAPE).with(Kind.FRAME);
        return effect.with(Kind.UNBOUNDED);
    }
}
