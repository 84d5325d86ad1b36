package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes the body of one method. Its code moves the local {@code p} past a match, or leaves by an {@link Exit}. What
 * would make the method too large for the JIT goes into further methods.
 */
final class ExprWriter {
    /** Well below HotSpot's limit of 8,000 bytes, and small enough that the kernels in it are all inlined. */
    private static final int MAX_LINES = 140;

    private static final int MAX_LITERAL = 64;

    final Plan plan;
    final ClassWriter classes;
    final FrameAccess frame;
    final StepWriter steps;

    private final UnitWriter units;
    private final Unit unit;
    private final ConversionWriter conversions;
    private final BranchWriter branches;
    private final FixedRunWriter fixedRuns;
    private final Set<Expr> keptApart = Collections.newSetFromMap(new IdentityHashMap<>());
    private int locals;

    /** About how many lines the method has so far. */
    private int size;

    ExprWriter(UnitWriter units, Unit unit) {
        this.units = units;
        this.unit = unit;
        plan = units.plan;
        classes = units.classes;
        frame = new FrameAccess(plan, units.storage, units.members, unit);
        steps = new StepWriter(units.members, classes, frame);
        conversions = new ConversionWriter(units.members, unit.definition().binary());
        branches = new BranchWriter(this, units.members);
        fixedRuns = new FixedRunWriter(frame, conversions);
    }

    /** Returns a number that no other local or label of the method has. */
    int nextId() {
        return ++locals;
    }

    boolean isFull() {
        return size > MAX_LINES;
    }

    void count(int lines) {
        size += lines;
    }

    Lines write(Expr expr, Exit exit) {
        return write(expr, Ranges.NONE, exit);
    }

    /** {@code known} is what the next byte has been found to be among, or else empty. */
    Lines write(Expr expr, Ranges known, Exit exit) {
        if ((isFull() && !expr.children().isEmpty()) || keptApart.contains(expr)) {
            return apart(expr, exit);
        }
        int before = size;
        Lines lines = new Lines();
        if (plan.mustStartAligned(expr)) {
            lines.when("bit != 0", exit.here());
        }
        boolean needsLineEnd = !unit.definition().binary() && LineEnds.mustBeKnownFor(expr);
        if (needsLineEnd) {
            lines.add("findLineEnd(p);");
        }
        lines.add(inline(expr, needsLineEnd ? Ranges.NONE : known, exit));
        size = before + lines.size();
        return lines;
    }

    /** Gives {@code expr} a method of its own, since it is written twice and copies of it could multiply. */
    void keepApart(Expr expr) {
        keptApart.add(expr);
    }

    /** Writes a call of a further method that matches {@code expr}. */
    Lines apart(Expr expr, Exit exit) {
        size++;
        return new Lines().add(exit.step(units.part(unit, expr)));
    }

    private Lines inline(Expr expr, Ranges known, Exit exit) {
        if (expr instanceof Expr.Capture && !fixedRun(List.of(expr)).isEmpty()) {
            return fixedRuns.write(List.of(expr), exit);
        } else if (expr instanceof Expr.Sequence sequence) {
            return sequence(sequence, known, exit);
        } else if (expr instanceof Expr.Choice choice) {
            return branches.choice(choice, exit);
        } else if (expr instanceof Expr.Repeat repeat) {
            return repeat.body() instanceof Expr.OneOf oneOf && repeat.min() <= 1 && repeat.max() == Expr.UNBOUNDED
                    ? steps.run(oneOf, repeat.min() == 1, known, exit, nextId())
                    : branches.repeat(repeat, exit);
        } else if (expr instanceof Expr.Counted counted) {
            return branches.counted(counted, exit);
        } else if (expr instanceof Expr.Separated separated) {
            return branches.separated(separated, exit);
        } else if (expr instanceof Expr.Lookahead lookahead) {
            return branches.lookahead(lookahead, exit);
        } else if (expr instanceof Expr.Until until) {
            return branches.until(until, exit);
        } else if (expr instanceof Expr.Within within) {
            return within(within, exit);
        } else if (expr instanceof Expr.Call call) {
            return call(call, exit);
        } else if (expr instanceof Expr.Capture capture) {
            return capture(capture, known, exit);
        } else if (expr instanceof Expr.Wrapper wrapper) {
            return write(wrapper.body(), known, exit);
        } else if (expr instanceof Expr.Literal literal && literal.bytes().length() > MAX_LITERAL) {
            return sequence(pieces(literal), known, exit);
        }
        return steps.write(expr, known, exit, nextId());
    }

    private Lines sequence(Expr.Sequence sequence, Ranges known, Exit exit) {
        List<Expr> items = sequence.items();
        Lines lines = new Lines();
        for (int i = 0; i < items.size(); ) {
            if (isFull() && i > 0 && i + 1 < items.size()) {
                return lines.add(apart(new Expr.Sequence(items.get(i).at(), items.subList(i, items.size())), exit));
            }
            List<Expr> run = fixedRun(items.subList(i, items.size()));
            if (run.isEmpty()) {
                lines.add(write(items.get(i), i == 0 ? known : Ranges.NONE, exit));
                i++;
            } else {
                Lines reads = fixedRuns.write(run, exit);
                count(reads.size());
                lines.add(reads);
                i += run.size();
            }
        }
        return lines;
    }

    private List<Expr> fixedRun(List<Expr> items) {
        return plan.hasBits() ? List.of() : fixedRuns.leadingRun(items);
    }

    private Lines within(Expr.Within within, Exit exit) {
        int id = nextId();
        Lines lines = steps.sized(within.length(), "length" + id, "has(p, length" + id + ")", exit)
                .add("int end" + id + " = end;", "long wanted" + id + " = wanted;", "boolean filled" + id + " = false;")
                .add("end = p + (int) length" + id + ";");
        Exit failed = new Exit("within" + id);
        Lines body = new Lines()
                .block(failed.label() + ":", write(within.body(), failed).add("filled" + id + " = p == end;"));
        return lines.add(
                        plan.recursion().memoises()
                                ? new Lines().add("fences++;").add(body).add("fences--;")
                                : body)
                .add("end = end" + id + ";", "wanted = wanted" + id + ";")
                .when("!filled" + id, exit.afterBlock());
    }

    private Lines call(Expr.Call call, Exit exit) {
        Unit callee = plan.program().unit(call.unit());
        String step = exit.step(units.call(callee));
        if (callee.isRule() || !frame.isOnTape()) {
            return new Lines().add(step);
        }
        String subtype = "subtype" + nextId();
        return new Lines().add("int " + subtype + " = top;", step, "tape[f] = ~" + subtype + ";");
    }

    private Lines capture(Expr.Capture capture, Ranges known, Exit exit) {
        Field field = capture.field();
        Source source = Source.of(capture);
        Lines lines = new Lines();
        if (source == Source.FRAME && capture.body() instanceof Expr.Call call) {
            boolean isList = field.presence() == Field.Presence.LIST;
            String step = exit.step(units.call(plan.program().unit(call.unit())));
            if (frame.isPacked()) {
                return lines.add("top++;", step);
            }
            String place = (isList ? "cell" : "frame") + nextId();
            return lines.add("int " + place + (isList ? " = top++;" : " = top;"))
                    .add(step)
                    .add(frame.store(field, place));
        }
        Optional<String> fused = plan.hasBits() ? Optional.empty() : ConversionWriter.inOnePass(capture);
        if (fused.isPresent()) {
            return lines.add(exit.step(fused.get())).add(frame.store(field, "value"));
        }
        String start = "from" + nextId();
        if (source == Source.BYTES || source == Source.QUOTED) {
            lines.add("int " + start + " = p;");
        }
        Lines match = write(capture.body(), known, exit);
        String value = conversions.convert(capture, start, exit, match);
        if (field.type() instanceof ValueType.Real real && PlainNumbers.areAllMatchedBy(capture.body(), plan)) {
            match = new Lines()
                    .block(
                            "if ((p = plainReal(p, " + real.single() + ")) < 0)",
                            new Lines().add("p = " + start + ";").add(match));
        }
        return lines.add(match).add(frame.store(field, value));
    }

    private static Expr.Sequence pieces(Expr.Literal literal) {
        String bytes = literal.bytes();
        List<Expr> pieces = new ArrayList<>();
        for (int from = 0; from < bytes.length(); from += MAX_LITERAL) {
            String piece = bytes.substring(from, Math.min(bytes.length(), from + MAX_LITERAL));
            pieces.add(new Expr.Literal(literal.at(), piece, literal.ignoreCase()));
        }
        return new Expr.Sequence(literal.at(), pieces);
    }
}
