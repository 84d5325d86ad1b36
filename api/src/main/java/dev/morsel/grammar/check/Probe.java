package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.Starts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs expressions on all the inputs that start a certain way, at once. The verdict is yes or no only where it is the
 * same for each of them, whatever has been captured before.
 */
final class Probe {
    /** The position after a match whose length is not known. */
    static final int ANYWHERE = -1;

    private static final int MAX_DEPTH = 200;
    private static final int MAX_STEPS = 20_000;

    enum Verdict {
        YES,
        NO,
        MAYBE
    }

    /** Whether an expression matches, and where it ends if it does. */
    record Outcome(Verdict verdict, int end) {
        boolean matches() {
            return verdict == Verdict.YES;
        }

        boolean fails() {
            return verdict == Verdict.NO;
        }

        private Outcome doubted() {
            return fails() ? this : new Outcome(Verdict.MAYBE, end);
        }
    }

    /** What would tell more: whether the symbol at a position is among {@code members}. */
    record Question(int position, Ranges members) {}

    private static final Outcome FAILURE = new Outcome(Verdict.NO, ANYWHERE);
    private static final Outcome UNKNOWN = new Outcome(Verdict.MAYBE, ANYWHERE);

    private final Program program;
    private final Starts starts;
    private final boolean binary;
    private final List<Ranges> input;
    private final Ranges anything;
    private @Nullable Question question;
    private int depth;
    private int steps;

    /** {@code input} has the symbols that may stand at each of the first positions. */
    Probe(Program program, Starts starts, boolean binary, List<Ranges> input) {
        this.program = program;
        this.starts = starts;
        this.binary = binary;
        this.input = input;
        anything = Symbols.all(binary).union(Symbols.END);
    }

    /** Returns the earliest thing that this probe wanted to know about the input. */
    @Nullable
    Question question() {
        return question;
    }

    int steps() {
        return steps;
    }

    Ranges symbolsAt(int position) {
        return position < input.size() ? input.get(position) : anything;
    }

    Outcome run(Expr expr, int position) {
        if (++steps > MAX_STEPS || depth == MAX_DEPTH) {
            return UNKNOWN;
        }
        depth++;
        Outcome outcome = dispatch(expr, position);
        depth--;
        return outcome;
    }

    private Outcome dispatch(Expr expr, int position) {
        if (expr instanceof Expr.Literal literal) {
            return symbols(Symbols.of(literal, binary), position);
        } else if (expr instanceof Expr.OneOf oneOf) {
            return oneOf(oneOf, position);
        } else if (expr instanceof Expr.End) {
            return new Outcome(test(position, Symbols.END), position);
        } else if (expr instanceof Expr.SetOrder) {
            return match(position);
        } else if (expr instanceof Expr.Condition) {
            return match(position).doubted();
        } else if (expr instanceof Expr.Sequence sequence) {
            return sequence(sequence.items(), position);
        } else if (expr instanceof Expr.Separated separated) {
            return run(separated.expansion(), position);
        } else if (expr instanceof Expr.Choice choice) {
            return choice(choice.alternatives(), position);
        } else if (expr instanceof Expr.Repeat repeat) {
            return repeat(repeat, position);
        } else if (expr instanceof Expr.Lookahead lookahead) {
            return lookahead(lookahead, position);
        } else if (expr instanceof Expr.Until until) {
            return until(until, position);
        } else if (expr instanceof Expr.Call call) {
            return run(program.unit(call.unit()).body(), position);
        } else if (expr instanceof Expr.Capture capture) {
            Outcome body = run(capture.body(), position);
            return Conversions.cannotFail(capture, binary) ? body : body.doubted();
        } else if (expr instanceof Expr.Described || expr instanceof Expr.Numeral || expr instanceof Expr.Constant) {
            return run(((Expr.Wrapper) expr).body(), position);
        } else if (expr instanceof Expr.Fixed fixed && binary) {
            return skip(fixed.width(), position);
        } else if (expr instanceof Expr.Take take && take.binary() && take.length() instanceof IntExpr.Value length) {
            return length.value() < 0 ? UNKNOWN : skip(length.value(), position);
        }
        Starts.Start start = starts.of(expr);
        boolean told = !start.mayBeEmpty() && Ranges.ASCII.containsAll(start.bytes());
        return (told && test(position, start.bytes()) == Verdict.NO) ? FAILURE : UNKNOWN;
    }

    private static Outcome match(int end) {
        return new Outcome(Verdict.YES, end);
    }

    private Verdict test(int position, Ranges members) {
        if (position == ANYWHERE) {
            return Verdict.MAYBE;
        }
        Ranges possible = symbolsAt(position);
        if (!members.overlaps(possible)) {
            return Verdict.NO;
        } else if (members.containsAll(possible)) {
            return Verdict.YES;
        } else if (question == null || position < question.position()) {
            question = new Question(position, members);
        }
        return Verdict.MAYBE;
    }

    private Outcome symbol(Ranges members, int position) {
        return switch (test(position, members)) {
            case YES -> match(position + 1);
            case NO -> FAILURE;
            case MAYBE -> UNKNOWN;
        };
    }

    private Outcome symbols(List<Ranges> symbols, int position) {
        Outcome outcome = match(position);
        for (int i = 0; i < symbols.size() && outcome.matches(); i++) {
            outcome = symbol(symbols.get(i), outcome.end());
        }
        return outcome;
    }

    private Outcome skip(long count, int position) {
        Outcome outcome = match(position);
        for (long i = 0; i < count && outcome.matches(); i++) {
            outcome = symbol(Ranges.BYTES, outcome.end());
        }
        return outcome;
    }

    private Outcome oneOf(Expr.OneOf oneOf, int position) {
        boolean decodesBytes = binary && !oneOf.binary() && !Ranges.ASCII.containsAll(oneOf.members());
        if (decodesBytes && test(position, Ranges.BYTES.minus(Ranges.ASCII)) != Verdict.NO) {
            return UNKNOWN;
        }
        return symbol(oneOf.members(), position);
    }

    private Outcome sequence(List<Expr> items, int start) {
        Outcome outcome = match(start);
        for (Expr item : items) {
            Outcome next = run(item, outcome.end());
            outcome = outcome.matches() ? next : next.doubted();
            if (outcome.fails() || outcome.equals(UNKNOWN)) {
                break;
            }
        }
        return outcome;
    }

    private Outcome choice(List<Expr> alternatives, int position) {
        Outcome soFar = FAILURE;
        for (Expr alternative : alternatives) {
            Outcome outcome = run(alternative, position);
            if (!outcome.fails()) {
                soFar = soFar.fails() ? outcome : new Outcome(outcome.verdict(), ANYWHERE);
            }
            if (soFar.matches()) {
                break;
            }
        }
        return soFar;
    }

    private Outcome repeat(Expr.Repeat repeat, int start) {
        int position = start;
        for (int count = 0; count < repeat.max(); count++) {
            Outcome pass = run(repeat.body(), position);
            if (!pass.matches()) {
                Outcome stopped = match(pass.fails() ? position : ANYWHERE);
                return count >= repeat.min() ? stopped : pass.fails() ? FAILURE : UNKNOWN;
            } else if (pass.end() == position) {
                break;
            }
            position = pass.end();
        }
        return match(position);
    }

    private Outcome lookahead(Expr.Lookahead lookahead, int position) {
        Outcome body = run(lookahead.body(), position);
        if (body.verdict() == Verdict.MAYBE) {
            return match(position).doubted();
        }
        return body.matches() == lookahead.positive() ? match(position) : FAILURE;
    }

    private Outcome until(Expr.Until until, int start) {
        Ranges valid = Symbols.all(binary).minus(Symbols.SURROGATES);
        Expr.OneOf any = new Expr.OneOf(until.at(), until.binary() ? Ranges.BYTES : valid, until.binary());
        Outcome skipped = match(start);
        while (skipped.matches()) {
            Outcome stop = run(until.body(), skipped.end());
            if (!stop.fails()) {
                return stop.matches() ? skipped : UNKNOWN;
            }
            skipped = oneOf(any, skipped.end());
        }
        return skipped;
    }
}
