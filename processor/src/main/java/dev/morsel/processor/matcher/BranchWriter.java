package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Starts;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Writes the expressions that go back: choices, loops and look-ahead. Where one byte can decide, it does. */
final class BranchWriter {
    private static final int LEAST_CASES = 3;
    private static final int MOST_LABELS = 100;

    /** Alternatives that start with bytes that no others do. */
    private record Case(Ranges bytes, List<Expr> alternatives) {}

    /** The code of an attempt, and whether it can fail and so be followed by more. */
    private record Attempt(Lines lines, boolean mayFail) {}

    private final ExprWriter writer;
    private final Members members;

    BranchWriter(ExprWriter writer, Members members) {
        this.writer = writer;
        this.members = members;
    }

    Lines choice(Expr.Choice choice, Exit exit) {
        List<Expr> alternatives = choice.alternatives();
        if (alternatives.isEmpty()) {
            return new Lines().when("p >= 0", exit.here());
        }
        List<Case> cases = cases(alternatives);
        if (cases.size() >= LEAST_CASES) {
            return switchOn(cases, exit);
        }
        String label = "choice" + writer.nextId();
        String done = "break " + label + ";";
        Lines lines = new Lines();
        for (int i = 0; i < alternatives.size(); i++) {
            Expr alternative = alternatives.get(i);
            List<Expr> rest = alternatives.subList(i + 1, alternatives.size());
            Ranges first = guard(alternative);
            if (rest.isEmpty()) {
                lines.add(writer.write(alternative, exit));
            } else if (writer.isFull() && i > 0) {
                lines.add(writer.apart(
                        new Expr.Choice(alternative.at(), alternatives.subList(i, alternatives.size())), exit));
                break;
            } else if (!first.isEmpty() && writer.plan.starts().excludes(alternative, rest)) {
                lines.block(
                        ifNext(first), writer.write(alternative, first, exit).add(done));
                writer.count(3);
            } else {
                Attempt attempt = attempt(alternative, first, (failed, id) -> new Lines().add(done));
                lines.block(first.isEmpty() ? "" : ifNext(first), attempt.lines());
                if (first.isEmpty() && !attempt.mayFail()) {
                    break;
                }
            }
        }
        return alternatives.size() == 1 ? lines : new Lines().block(label + ":", lines);
    }

    Lines repeat(Expr.Repeat repeat, Exit exit) {
        Expr body = repeat.body();
        Ranges first = guard(body);
        int id = writer.nextId();
        if (repeat.min() == repeat.max()) {
            return times(body, Integer.toString(repeat.min()), id, exit);
        } else if (repeat.max() == 1) {
            return optional(body, first, id);
        }
        boolean counts = repeat.min() > 0 || repeat.max() != Expr.UNBOUNDED;
        String count = "count" + id;
        List<String> conditions = new ArrayList<>();
        if (repeat.max() != Expr.UNBOUNDED) {
            conditions.add(count + " < " + repeat.max());
        }
        if (!first.isEmpty()) {
            conditions.add(writer.classes.nextIs(first, true));
        }
        Attempt pass = attempt(body, first, (failed, start) -> {
            Lines end = new Lines();
            if (repeat.max() == Expr.UNBOUNDED && writer.plan.starts().of(body).mayBeEmpty()) {
                end.when((counts ? count + " >= " + repeat.min() + " && " : "") + unmoved(body, start), failed.here());
            }
            return (counts ? end.add(count + "++;") : end).add("continue;");
        });
        Lines lines = counts ? new Lines().add("int " + count + " = 0;") : new Lines();
        String condition = conditions.isEmpty() ? "p >= 0" : String.join(" && ", conditions);
        lines.block("while (" + condition + ")", pass.mayFail() ? pass.lines().add("break;") : pass.lines());
        return repeat.min() > 0 ? lines.when(count + " < " + repeat.min(), exit.here()) : lines;
    }

    Lines counted(Expr.Counted counted, Exit exit) {
        int id = writer.nextId();
        long minBits = writer.plan.starts().of(counted.body()).minBits();
        String fits = "hasRoom(p, count" + id + ", " + Tokens.number(minBits) + ")";
        return writer.steps
                .sized(counted.count(), "count" + id, fits, exit)
                .add(times(counted.body(), "(int) count" + id, id, exit));
    }

    /** Writes the item once, in a loop that is entered in its middle, wherever each pass must consume something. */
    Lines separated(Expr.Separated separated, Exit exit) {
        Expr separator = separated.separator();
        Ranges first = guard(separator);
        if (first.isEmpty()) {
            if (Plan.nestsLoops(separated.item())) {
                writer.keepApart(separated.item());
            }
            return writer.write(separated.expansion(), exit);
        }
        int id = writer.nextId();
        Expr pass = new Expr.Sequence(separated.at(), List.of(separator, separated.item()));
        FrameAccess.Snapshot snapshot = counted(writer.frame.snapshotForFailure(pass, id));
        Exit failed = new Exit("attempt" + id);
        Lines item = writer.write(separated.item(), failed)
                .when(writer.classes.nextIs(first, false), "break list" + id + ";");
        Lines between = writer.write(separator, first, failed);
        if (!failed.isUsed()) {
            return new Lines().block("list" + id + ": while (true)", item.add(between));
        }
        String isFirst = "isFirst" + id;
        item.add(isFirst + " = false;").add(snapshot.saveAgain()).add(between);
        Lines loop = new Lines()
                .block(failed.label() + ": while (true)", item)
                .when(isFirst, exit.afterBlock())
                .add(snapshot.restore());
        return snapshot.save().add("boolean " + isFirst + " = true;").block("list" + id + ":", loop);
    }

    Lines lookahead(Expr.Lookahead lookahead, Exit exit) {
        Ranges oneByte = oneByte(lookahead.body());
        if (!oneByte.isEmpty()) {
            return new Lines().when(writer.classes.nextIs(oneByte, !lookahead.positive()), exit.here());
        }
        int id = writer.nextId();
        return look(lookahead.body(), id).when((lookahead.positive() ? "!" : "") + "matched" + id, exit.here());
    }

    Lines until(Expr.Until until, Exit exit) {
        int id = writer.nextId();
        Starts.Start stop = writer.plan.starts().of(until.body());
        Lines pass = new Lines();
        if (stop.isSelective()) {
            pass.add("p = " + writer.classes.skip(Starts.passedOver(until, stop), "p") + ";");
        }
        Expr any = new Expr.OneOf(until.at(), until.binary() ? Ranges.BYTES : Ranges.ALL, until.binary());
        pass.add(look(until.body(), id)).when("matched" + id, "break;").add(writer.write(any, exit));
        return new Lines().block("while (true)", pass);
    }

    private Lines optional(Expr body, Ranges first, int id) {
        String label = "optional" + id;
        Attempt attempt = attempt(
                body,
                first,
                (failed, start) -> failed.isUsed() ? new Lines().add("break " + label + ";") : new Lines());
        String header = (attempt.mayFail() ? label + ": " : "") + (first.isEmpty() ? "" : ifNext(first));
        return new Lines().block(header.strip(), attempt.lines());
    }

    private Lines times(Expr body, String count, int id, Exit exit) {
        Lines pass = writer.write(body, exit);
        if (writer.plan.starts().of(body).mayBeEmpty()) {
            pass = new Lines()
                    .add("int start" + id + " = p;")
                    .add(pass)
                    .when("p == start" + id + " && bit == 0", members.charged("idle(p);"));
        }
        return new Lines()
                .block("for (int left" + id + " = " + count + "; left" + id + " > 0; left" + id + "--)", pass);
    }

    /** Tries {@code body}, undoes it either way, and leaves the outcome in a local {@code matched}. */
    private Lines look(Expr body, int id) {
        FrameAccess.Snapshot snapshot = counted(writer.frame.snapshot(body, id));
        Exit failed = new Exit("look" + id);
        return snapshot.save()
                .add("boolean matched" + id + " = false;")
                .block(failed.label() + ":", writer.write(body, failed).add("matched" + id + " = true;"))
                .add(snapshot.restore());
    }

    /** Tries {@code body} and then what {@code success} gives for its exit and id. A failure is undone, and goes on. */
    private Attempt attempt(Expr body, Ranges known, BiFunction<Exit, Integer, Lines> success) {
        int id = writer.nextId();
        // A loop also undoes a pass that matched nothing.
        FrameAccess.Snapshot snapshot = counted(
                writer.plan.starts().of(body).mayBeEmpty()
                        ? writer.frame.snapshot(body, id)
                        : writer.frame.snapshotForFailure(body, id));
        Exit failed = new Exit("attempt" + id);
        Lines lines = writer.write(body, known, failed).add(success.apply(failed, id));
        return failed.isUsed()
                ? new Attempt(snapshot.save().block(failed.label() + ":", lines).add(snapshot.restore()), true)
                : new Attempt(lines, false);
    }

    private FrameAccess.Snapshot counted(FrameAccess.Snapshot snapshot) {
        writer.count(snapshot.save().size() + snapshot.restore().size() + 4);
        return snapshot;
    }

    private String unmoved(Expr body, int id) {
        boolean readsBits = writer.plan.effects().of(body).has(Effects.Kind.BITS);
        return "p == start" + id + (readsBits ? " && bit == (state" + id + " & 7)" : "");
    }

    private Lines switchOn(List<Case> cases, Exit exit) {
        Lines lines = new Lines();
        for (Case each : cases) {
            List<Expr> alternatives = each.alternatives();
            Expr body = alternatives.size() == 1
                    ? alternatives.get(0)
                    : new Expr.Choice(alternatives.get(0).at(), alternatives);
            String labels = each.bytes().members().mapToObj(Tokens::character).collect(Collectors.joining(", "));
            lines.block("case " + labels + " ->", writer.write(body, each.bytes(), exit));
        }
        return new Lines().block("switch (peek(p))", lines.block("default ->", new Lines().add(exit.here())));
    }

    /** Groups the alternatives by their first byte, keeping their order; returns nothing if a switch cannot serve. */
    private List<Case> cases(List<Expr> alternatives) {
        List<Ranges> groups = new ArrayList<>();
        for (Expr alternative : alternatives) {
            Ranges first = guard(alternative);
            if (first.isEmpty()) {
                return List.of();
            }
            Ranges joined = groups.stream().filter(first::overlaps).reduce(first, Ranges::union);
            groups.removeIf(first::overlaps);
            groups.add(joined);
        }
        if (groups.stream().mapToInt(Ranges::size).sum() > MOST_LABELS) {
            return List.of();
        }
        return groups.stream()
                .map(bytes -> new Case(
                        bytes,
                        alternatives.stream()
                                .filter(alternative -> guard(alternative).overlaps(bytes))
                                .toList()))
                .toList();
    }

    /** Returns the bytes that {@code expr} must start with, or none if the next byte cannot rule it out. */
    private Ranges guard(Expr expr) {
        Starts.Start start = writer.plan.starts().of(expr);
        return start.isSelective() ? start.bytes() : Ranges.NONE;
    }

    /** Returns the bytes that {@code expr} matches, if it is one byte that a peek alone decides, or else none. */
    private Ranges oneByte(Expr expr) {
        boolean isOneByte = expr instanceof Expr.Literal literal
                ? literal.bytes().length() == 1
                : expr instanceof Expr.OneOf oneOf && ClassWriter.singles(oneOf).equals(oneOf.members());
        Ranges bytes = isOneByte && !writer.plan.hasBits() ? guard(expr) : Ranges.NONE;
        return bytes.overlaps(LineEnds.BYTES) ? Ranges.NONE : bytes;
    }

    private String ifNext(Ranges bytes) {
        return "if (" + writer.classes.nextIs(bytes, true) + ")";
    }
}
