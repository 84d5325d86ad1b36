package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.Starts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Proves facts about all inputs, by splitting them into cases until a {@link Probe} can decide each. Its effort is
 * bounded, and what it gives up on is not proved.
 */
final class Prover {
    private static final int MAX_INPUT = 64;
    private static final int MAX_STEPS = 100_000;

    private final Program program;
    private final Starts starts;
    private final boolean binary;

    Prover(Program program, Starts starts, boolean binary) {
        this.program = program;
        this.starts = starts;
        this.binary = binary;
    }

    /** Returns whether {@code expr} matches at every position of every input. */
    boolean alwaysMatches(Expr expr) {
        return probe(List.of()).run(expr, Probe.ANYWHERE).matches();
    }

    /** Returns whether {@code wider} matches wherever {@code narrower} does. */
    boolean covers(Expr wider, Expr narrower) {
        Cases cases = new Cases();
        while (cases.remain()) {
            Probe probe = cases.next();
            boolean settled =
                    probe.run(narrower, 0).fails() || probe.run(wider, 0).matches();
            if (!settled && !cases.split(probe)) {
                return false;
            }
        }
        return cases.areDone();
    }

    /** Returns whether there is an input on which {@code expr} matches and consumes nothing. */
    boolean canMatchNothing(Expr expr) {
        if (!starts.of(expr).mayBeEmpty()) {
            return false;
        }
        for (Cases cases = new Cases(); cases.remain(); ) {
            Probe probe = cases.next();
            Probe.Outcome outcome = probe.run(expr, 0);
            if (outcome.matches() && outcome.end() == 0) {
                return true;
            } else if (!outcome.fails() && outcome.end() <= 0) {
                cases.split(probe);
            }
        }
        return false;
    }

    /** Returns the symbols, the end among them, that do not rule out a match which starts at them. */
    Ranges firstSymbols(Expr expr) {
        Ranges first = Ranges.NONE;
        for (Cases cases = new Cases(); !cases.areDone(); ) {
            Probe probe = cases.next();
            if (!probe.run(expr, 0).fails()) {
                Probe.Question question = probe.question();
                if (question == null || question.position() > 0 || !cases.split(probe)) {
                    first = first.union(probe.symbolsAt(0));
                }
            }
        }
        return first;
    }

    /** Returns a short input that {@code expr} seems made for. */
    Optional<String> example(Expr expr) {
        return new Examples(program, starts, binary).of(expr);
    }

    /** Runs {@code expr} on exactly this input. */
    Probe.Outcome run(Expr expr, String input) {
        List<Ranges> symbols = new ArrayList<>(Symbols.of(input, false));
        symbols.add(Symbols.END);
        return probe(symbols).run(expr, 0);
    }

    String show(String input) {
        return Symbols.show(input, binary);
    }

    private Probe probe(List<Ranges> input) {
        return new Probe(program, starts, binary, input);
    }

    /** The sets of inputs still to decide, which together with the decided ones are all inputs. */
    private final class Cases {
        private final Deque<List<Ranges>> open = new ArrayDeque<>(List.of(List.of()));
        private List<Ranges> current = List.of();
        private Probe latest = probe(current);
        private int steps;

        boolean areDone() {
            return open.isEmpty();
        }

        boolean remain() {
            return !open.isEmpty() && steps < MAX_STEPS;
        }

        Probe next() {
            steps += latest.steps();
            current = open.pop();
            latest = probe(current);
            return latest;
        }

        /** Opens a case for each answer to the probe's question; returns false if no answer would help. */
        boolean split(Probe probe) {
            Probe.Question question = probe.question();
            if (question == null || question.position() >= MAX_INPUT) {
                return false;
            }
            Ranges possible = probe.symbolsAt(question.position());
            open.push(narrowed(question.position(), possible.intersect(question.members())));
            open.push(narrowed(question.position(), possible.minus(question.members())));
            return true;
        }

        private List<Ranges> narrowed(int position, Ranges symbols) {
            List<Ranges> input = new ArrayList<>(current);
            if (position == input.size()) {
                input.add(symbols);
            } else {
                input.set(position, symbols);
            }
            return input;
        }
    }
}
