package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.Starts;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Writes a short input for an expression, a char for each byte if it is binary. It ignores look-ahead and order. */
final class Examples {
    private static final int MAX_STEPS = 300;
    private static final int MAX_LENGTH = 80;

    private final Program program;
    private final Starts starts;
    private final boolean binary;
    private final StringBuilder input = new StringBuilder();
    private int steps;

    Examples(Program program, Starts starts, boolean binary) {
        this.program = program;
        this.starts = starts;
        this.binary = binary;
    }

    Optional<String> of(Expr expr) {
        return write(expr) && input.length() <= MAX_LENGTH ? Optional.of(input.toString()) : Optional.empty();
    }

    private boolean write(Expr expr) {
        if (++steps > MAX_STEPS) {
            return false;
        } else if (expr instanceof Expr.Literal literal) {
            return Symbols.of(literal, binary).stream().allMatch(this::writeOne);
        } else if (expr instanceof Expr.OneOf oneOf) {
            return writeOne(oneOf.members());
        } else if (expr instanceof Expr.Sequence sequence) {
            return writeAll(sequence.items());
        } else if (expr instanceof Expr.Choice choice) {
            Comparator<Expr> shortest =
                    Comparator.comparingLong(way -> starts.of(way).minBits());
            return choice.alternatives().stream().min(shortest).map(this::write).orElse(false);
        } else if (expr instanceof Expr.Repeat repeat) {
            return writeAll(Collections.nCopies(repeat.min(), repeat.body()));
        } else if (expr instanceof Expr.Separated separated) {
            return write(separated.item());
        } else if (expr instanceof Expr.Call call) {
            return write(program.unit(call.unit()).body());
        } else if (expr instanceof Expr.Quoted) {
            input.append("\"\"");
            return true;
        } else if (expr instanceof Expr.Fixed fixed) {
            return writeFiller(fixed.width());
        } else if (expr instanceof Expr.Varint) {
            return writeFiller(1);
        } else if (expr instanceof Expr.Take take) {
            return take.length() instanceof IntExpr.Value length && writeFiller(length.value());
        } else if (expr instanceof Expr.Lookahead || expr instanceof Expr.Until) {
            return true;
        } else if (expr instanceof Expr.Wrapper wrapper) {
            return !(expr instanceof Expr.Counted) && write(wrapper.body());
        }
        return expr instanceof Expr.End || expr instanceof Expr.SetOrder;
    }

    private boolean writeAll(List<Expr> items) {
        for (Expr item : items) {
            if (!write(item)) {
                return false;
            }
        }
        return true;
    }

    private boolean writeOne(Ranges members) {
        if (!members.isEmpty()) {
            input.appendCodePoint(Symbols.typical(members));
        }
        return !members.isEmpty();
    }

    private boolean writeFiller(long count) {
        boolean fits = count >= 0 && count <= MAX_LENGTH;
        input.append((binary ? "\0" : "1").repeat(fits ? (int) count : 0));
        return fits;
    }
}
