package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.ValueType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An automaton for the texts that convert to a type, and perhaps more. If an expression, also read generously, cannot
 * take it from its start to its goal, then nothing that the expression matches converts.
 */
final class Spellings {
    private static final int START = 0;
    private static final int GOAL = 1;
    private static final int MAX_STEPS = 5_000;
    private static final int MAX_CALLS = 8;
    private static final Ranges SIGN = Ranges.of("+-");

    private record Edge(int from, Ranges symbols, int to) {}

    private final Program program;
    private final boolean binary;
    private final List<Edge> edges = new ArrayList<>();
    private int stateCount = 2;
    private int steps;
    private int calls;

    private Spellings(Program program, boolean binary) {
        this.program = program;
        this.binary = binary;
    }

    /** Returns false only if no text that {@code body} matches converts to {@code type}. */
    static boolean mayConvert(Program program, boolean binary, Expr body, ValueType type) {
        Spellings spellings = new Spellings(program, binary);
        BitSet start = new BitSet();
        start.set(START);
        return !spellings.define(type) || spellings.after(body, start).get(GOAL);
    }

    private boolean define(ValueType type) {
        if (type instanceof ValueType.Integral integral) {
            int letters = integral.radix() - 10;
            Ranges digits = Ranges.range('0', '0' + Math.min(integral.radix(), 10) - 1)
                    .union(Ranges.range('a', 'a' + letters - 1))
                    .union(Ranges.range('A', 'A' + letters - 1));
            number(digits, integral.scale() > 0 ? Ranges.of('.') : Ranges.NONE);
        } else if (type instanceof ValueType.Real) {
            number(Ranges.DIGIT, Ranges.of(".eE+-"));
            List.of("NaN", "Infinity").forEach(name -> List.of("", "+", "-").forEach(sign -> word(sign + name, false)));
        } else if (type instanceof ValueType.Char) {
            edges.add(new Edge(START, Ranges.ALL, GOAL));
            edges.add(new Edge(GOAL, binary ? Ranges.BYTES.minus(Ranges.ASCII) : Ranges.NONE, GOAL));
        } else if (type instanceof ValueType.Enumerated enumerated) {
            return enumerated.constants().stream()
                    .allMatch(constant ->
                            constant.tokens().stream().allMatch(token -> word(token, constant.ignoreCase())));
        }
        return !edges.isEmpty();
    }

    private void number(Ranges digits, Ranges marks) {
        int begun = stateCount++;
        edges.add(new Edge(START, SIGN.union(marks), begun));
        edges.add(new Edge(START, digits, GOAL));
        edges.add(new Edge(begun, marks, begun));
        edges.add(new Edge(begun, digits, GOAL));
        edges.add(new Edge(GOAL, digits.union(marks), GOAL));
    }

    /** Returns false for a token that the automaton cannot express. */
    private boolean word(String token, boolean ignoreCase) {
        List<Ranges> symbols = Symbols.of(token, ignoreCase);
        int from = START;
        for (int i = 0; i < symbols.size(); i++) {
            int to = i == symbols.size() - 1 ? GOAL : stateCount++;
            edges.add(new Edge(from, symbols.get(i), to));
            from = to;
        }
        return !token.isEmpty() && (!binary || token.chars().allMatch(Ranges.ASCII::contains));
    }

    private BitSet after(Expr expr, BitSet states) {
        if (++steps > MAX_STEPS || calls > MAX_CALLS) {
            return anyText(states);
        } else if (expr instanceof Expr.Literal literal) {
            BitSet reached = states;
            for (Ranges symbols : Symbols.of(literal, binary)) {
                reached = step(symbols, reached);
            }
            return reached;
        } else if (expr instanceof Expr.OneOf oneOf) {
            return step(oneOf.members(), states);
        } else if (expr instanceof Expr.Sequence sequence) {
            BitSet reached = states;
            for (Expr item : sequence.items()) {
                reached = after(item, reached);
            }
            return reached;
        } else if (expr instanceof Expr.Choice choice) {
            BitSet reached = new BitSet();
            choice.alternatives().forEach(alternative -> reached.or(after(alternative, states)));
            return reached;
        } else if (expr instanceof Expr.Separated separated) {
            return after(separated.expansion(), states);
        } else if (expr instanceof Expr.Repeat repeat) {
            return repeated(repeat.body(), repeat.min(), states);
        } else if (expr instanceof Expr.Counted counted) {
            return repeated(counted.body(), 0, states);
        } else if (expr instanceof Expr.Call call) {
            calls++;
            BitSet reached = after(program.unit(call.unit()).body(), states);
            calls--;
            return reached;
        } else if (expr instanceof Expr.Lookahead || expr instanceof Expr.Condition || expr instanceof Expr.End) {
            return states;
        }
        return (expr instanceof Expr.Wrapper wrapper && !(expr instanceof Expr.Until))
                ? after(wrapper.body(), states)
                : anyText(states);
    }

    private BitSet repeated(Expr body, int min, BitSet states) {
        BitSet reached = (BitSet) states.clone();
        for (int pass = 0; pass < Math.min(min, stateCount); pass++) {
            reached = (BitSet) after(body, reached).clone();
        }
        for (int before = -1; before != reached.cardinality(); ) {
            before = reached.cardinality();
            reached.or(after(body, reached));
        }
        return reached;
    }

    private BitSet anyText(BitSet states) {
        BitSet reached = (BitSet) states.clone();
        for (int before = -1; before != reached.cardinality(); ) {
            before = reached.cardinality();
            reached.or(step(Ranges.ALL, reached));
        }
        return reached;
    }

    private BitSet step(Ranges symbols, BitSet states) {
        BitSet reached = new BitSet();
        edges.stream()
                .filter(edge -> states.get(edge.from()) && edge.symbols().overlaps(symbols))
                .forEach(edge -> reached.set(edge.to()));
        return reached;
    }
}
