package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.TimeFormat;
import java.util.List;

/** How each expression can start, and how short it can be. */
public final class Starts {
    /** The width of what can never match, such as a rule that only calls itself. */
    public static final long NEVER = 1L << 40;

    /**
     * What is known of a match's start.
     *
     * @param bytes every byte that a match which consumes anything can start with, and perhaps more. It is all bytes
     *     where the outcome may not depend on the next byte, since looking at it could make a stream wait needlessly.
     * @param minBits the least that a match consumes
     */
    public record Start(Ranges bytes, long minBits) {
        /** Returns whether a match may consume nothing. */
        public boolean mayBeEmpty() {
            return minBits == 0;
        }

        /** Returns whether the next byte alone can rule a match out. */
        public boolean isSelective() {
            return minBits > 0 && !bytes.equals(Ranges.BYTES);
        }

        private Start then(Start next) {
            return new Start(mayBeEmpty() ? bytes.union(next.bytes) : bytes, Math.min(NEVER, minBits + next.minBits));
        }

        private Start or(Start other) {
            return new Start(bytes.union(other.bytes), Math.min(minBits, other.minBits));
        }
    }

    private static final Start EMPTY = new Start(Ranges.NONE, 0);
    private static final Start FAILURE = new Start(Ranges.NONE, NEVER);
    private static final Start UNKNOWN = new Start(Ranges.BYTES, 0);

    private final Fixpoint<Start> facts;

    public Starts(Program program) {
        facts = new Fixpoint<>(program, FAILURE, Starts::compute);
    }

    /** Returns how {@code expr} starts. */
    public Start of(Expr expr) {
        return facts.of(expr);
    }

    /** Returns whether no byte that can start {@code expr} can start any of {@code others}. */
    public boolean excludes(Expr expr, List<Expr> others) {
        Ranges bytes = of(expr).bytes();
        return others.stream()
                .allMatch(other -> of(other).isSelective() && !of(other).bytes().overlaps(bytes));
    }

    /** Returns what {@code until} can pass over without trying its body, which starts as {@code stop}. */
    public static Expr.OneOf passedOver(Expr.Until until, Start stop) {
        Ranges all = until.binary() ? Ranges.BYTES : Ranges.ASCII.containsAll(stop.bytes()) ? Ranges.ALL : Ranges.ASCII;
        return new Expr.OneOf(until.at(), all.minus(stop.bytes()), until.binary());
    }

    /** Returns the bytes that the members' encodings start with, and perhaps other bytes that are not ASCII. */
    public static Ranges leadBytes(Expr.OneOf oneOf) {
        Ranges members = oneOf.members();
        return oneOf.binary() || Ranges.ASCII.containsAll(members)
                ? members
                : members.intersect(Ranges.ASCII).union(Ranges.range(0xC2, 0xF4));
    }

    private static Start compute(Expr expr, Fixpoint<Start> facts) {
        if (expr instanceof Expr.Literal literal) {
            return literal.bytes().isEmpty()
                    ? EMPTY
                    : bytes(literal.membersAt(0), literal.bytes().length());
        } else if (expr instanceof Expr.OneOf oneOf) {
            return bytes(leadBytes(oneOf), 1);
        } else if (expr instanceof Expr.Sequence sequence) {
            return sequence.items().stream().map(facts::of).reduce(EMPTY, Start::then);
        } else if (expr instanceof Expr.Choice choice) {
            return choice.alternatives().stream().map(facts::of).reduce(FAILURE, Start::or);
        } else if (expr instanceof Expr.Repeat repeat) {
            Start body = facts.of(repeat.body());
            long minBits = (long) Math.min(NEVER, (double) body.minBits() * repeat.min());
            return repeat.max() == 0 ? EMPTY : new Start(body.bytes(), minBits);
        } else if (expr instanceof Expr.Separated separated) {
            return facts.of(separated.item())
                    .then(facts.of(separated.separator()).or(EMPTY));
        } else if (expr instanceof Expr.Lookahead lookahead) {
            return facts.of(lookahead.body()).bytes().equals(Ranges.BYTES) ? UNKNOWN : EMPTY;
        } else if (expr instanceof Expr.End || expr instanceof Expr.SetOrder) {
            return EMPTY;
        } else if (expr instanceof Expr.Quoted) {
            return bytes(Ranges.of('"'), 2);
        } else if (expr instanceof Expr.Fixed fixed) {
            return bytes(Ranges.BYTES, fixed.width());
        } else if (expr instanceof Expr.Varint) {
            return bytes(Ranges.BYTES, 1);
        } else if (expr instanceof Expr.Bits bits) {
            return new Start(Ranges.BYTES, bits.count());
        } else if (expr instanceof Expr.Take take) {
            return sized(take.length());
        } else if (expr instanceof Expr.Within within) {
            return new Start(
                    Ranges.BYTES,
                    Math.max(
                            sized(within.length()).minBits(),
                            facts.of(within.body()).minBits()));
        } else if (expr instanceof Expr.Moment moment) {
            return time(moment.format().parts());
        } else if (expr instanceof Expr.Call call) {
            return facts.ofUnit(call.unit());
        } else if (expr instanceof Expr.Until || expr instanceof Expr.Counted || expr instanceof Expr.Condition) {
            return UNKNOWN;
        }
        return facts.of(((Expr.Wrapper) expr).body());
    }

    private static Start bytes(Ranges first, long count) {
        return new Start(first, count * Byte.SIZE);
    }

    private static Start sized(IntExpr length) {
        return length instanceof IntExpr.Value value && value.value() > 0
                ? bytes(Ranges.BYTES, Math.min(value.value(), Integer.MAX_VALUE))
                : UNKNOWN;
    }

    private static Start time(List<TimeFormat.Part> parts) {
        return parts.stream().map(Starts::time).reduce(EMPTY, Start::then);
    }

    private static Start time(TimeFormat.Part part) {
        if (part instanceof TimeFormat.Mark mark) {
            return bytes(Ranges.of(mark.value()), 1);
        } else if (part instanceof TimeFormat.Digits digits) {
            return bytes(digits.padded() ? Ranges.DIGIT.union(Ranges.of(' ')) : Ranges.DIGIT, digits.min());
        } else if (part instanceof TimeFormat.Section section) {
            return time(section.parts()).or(EMPTY);
        }
        return bytes(part instanceof TimeFormat.Word ? Ranges.ALPHA : Ranges.of("+-Z"), 1);
    }
}
