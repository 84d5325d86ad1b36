package dev.morsel.internal.vm;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.grammar.analysis.Starts;
import dev.morsel.grammar.analysis.Words;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** Compiles the expressions of one unit. */
final class ExprCompiler {
    /** The instructions that always go on to the next. */
    private static final Set<Integer> TAKE_A_TAIL = Set.of(
            Opcode.TAIL,
            Opcode.ONE,
            Opcode.RUN,
            Opcode.BOUNDED_RUN,
            Opcode.STORED_RUN,
            Opcode.STORED_BOUNDED_RUN,
            Opcode.STORE,
            Opcode.STEP);

    private final Plan plan;
    private final Unit unit;
    private final boolean exact;
    private final List<Op> ops;
    private final IdentityHashMap<Expr, Integer> subroutines = new IdentityHashMap<>();
    private int lastTarget;

    ExprCompiler(Plan plan, Unit unit, boolean exact, List<Op> ops) {
        this.plan = plan;
        this.unit = unit;
        this.exact = exact;
        this.ops = ops;
        lastTarget = ops.size();
    }

    void requireAligned(Expr at) {
        emit(Opcode.ALIGNED, at).text = "the rest of this byte's bits to be read";
    }

    void compile(Expr expr) {
        if (plan.mustStartAligned(expr)) {
            requireAligned(expr);
        }
        if (!unit.definition().binary() && LineEnds.mustBeKnownFor(expr)) {
            emit(Opcode.FIND_LINE_END, expr);
        }
        if (subroutines.containsKey(expr)) {
            emit(Opcode.CALL, expr).target = subroutines.get(expr);
        } else if (expr instanceof Expr.Literal literal) {
            literal(literal);
        } else if (expr instanceof Expr.OneOf oneOf) {
            members(Opcode.ONE, oneOf, oneOf);
        } else if (expr instanceof Expr.Sequence sequence) {
            sequence.items().forEach(this::compile);
        } else if (expr instanceof Expr.Choice choice) {
            choice(choice);
        } else if (expr instanceof Expr.Repeat repeat) {
            repeat(repeat);
        } else if (expr instanceof Expr.Counted counted) {
            times(counted, counted.body(), 0);
        } else if (expr instanceof Expr.Separated separated) {
            share(separated.item());
            compile(separated.expansion());
        } else if (expr instanceof Expr.Lookahead lookahead) {
            lookahead(lookahead);
        } else if (expr instanceof Expr.Until until) {
            until(until);
        } else if (expr instanceof Expr.Quoted quoted && exact) {
            traced(Tracer.Scope.DESCRIBED, "a quoted string", Quotings.spelledOut(quoted.style()));
        } else if (expr instanceof Expr.Within within) {
            emit(Opcode.WITHIN, within);
            compile(within.body());
            emit(Opcode.END_WITHIN, within).text = "the end of " + Expectations.within(within);
        } else if (expr instanceof Expr.Described described) {
            traced(Tracer.Scope.DESCRIBED, described.description(), described.body());
        } else if (expr instanceof Expr.Numeral numeral) {
            traced(Tracer.Scope.DESCRIBED, "a number", numeral.body());
        } else if (expr instanceof Expr.Constant constant) {
            compile(constant.body());
        } else if (expr instanceof Expr.Call call) {
            call(call);
        } else if (expr instanceof Expr.Capture capture) {
            capture(capture);
        } else {
            emit(Opcode.STEP, expr).text = exact ? Expectations.of(expr) : "";
        }
    }

    /** Makes a subroutine of an expression that is about to be compiled twice, if copies of it could multiply. */
    private void share(Expr expr) {
        if (Plan.nestsLoops(expr) && !subroutines.containsKey(expr)) {
            Op over = emit(Opcode.JUMP, expr);
            int entry = target();
            compile(expr);
            emit(Opcode.RETURN, expr);
            land(List.of(over));
            subroutines.put(expr, entry);
        }
    }

    private void literal(Expr.Literal literal) {
        if (!exact && literal.bytes().length() <= Long.BYTES && !literal.ignoreCase()) {
            literal.bytes().chars().forEach(value -> addToTail(literal, value));
        } else if (!literal.bytes().isEmpty()) {
            Op op = emit(Opcode.LITERAL, literal);
            op.number = literal.bytes().length();
            op.text = exact ? Expectations.of(literal) : "";
            op.words = Words.of(literal).stream()
                    .flatMapToLong(word -> LongStream.of(word.bytes(), word.fold()))
                    .toArray();
        }
    }

    private void addToTail(Expr literal, int value) {
        Op last = ops.size() > lastTarget ? ops.get(ops.size() - 1) : null;
        Op op = last != null && TAKE_A_TAIL.contains(last.code) && last.tailLength < Long.BYTES
                ? last
                : emit(Opcode.TAIL, literal);
        op.tail |= (long) value << (Byte.SIZE * op.tailLength++);
    }

    /** Returns the next instruction's index, for a jump to it. */
    private int target() {
        lastTarget = ops.size();
        return lastTarget;
    }

    private Op members(int code, Expr expr, Expr.OneOf oneOf) {
        Op op = emit(code, expr);
        op.members = new Members(oneOf.members(), oneOf.binary());
        op.text = exact ? Expectations.of(oneOf) : "";
        return op;
    }

    private void choice(Expr.Choice choice) {
        List<Expr> alternatives = choice.alternatives();
        List<Op> exits = new ArrayList<>();
        if (alternatives.isEmpty()) {
            emit(Opcode.FAIL, choice).text = choice.at().text();
            return;
        }
        for (int i = 0; i + 1 < alternatives.size(); i++) {
            Expr alternative = alternatives.get(i);
            List<Op> misses = guard(alternative);
            boolean decided = !misses.isEmpty()
                    && plan.starts().excludes(alternative, alternatives.subList(i + 1, alternatives.size()));
            if (!decided) {
                misses.add(choicePoint(alternative));
            }
            compile(alternative);
            exits.add(emit(decided ? Opcode.JUMP : Opcode.COMMIT, alternative));
            land(misses);
        }
        compile(alternatives.get(alternatives.size() - 1));
        land(exits);
    }

    private void repeat(Expr.Repeat repeat) {
        Expr body = repeat.body();
        boolean unbounded = repeat.max() == Expr.UNBOUNDED;
        if (!exact && (plan.hasBits() ? body : withoutName(body)) instanceof Expr.OneOf oneOf) {
            members(unbounded && repeat.min() <= 1 ? Opcode.RUN : Opcode.BOUNDED_RUN, repeat, oneOf).number =
                    repeat.min();
            return;
        }
        if (repeat.min() > 0) {
            share(body);
            times(repeat, body, repeat.min());
        }
        if (unbounded && body instanceof Expr.OneOf oneOf) {
            members(Opcode.RUN, repeat, oneOf);
        } else if (unbounded) {
            int start = target();
            List<Op> exits = attempt(body);
            emit(Opcode.LOOP, body).target = start;
            land(exits);
        } else if (repeat.max() == repeat.min() + 1) {
            List<Op> exits = attempt(body);
            exits.add(emit(Opcode.COMMIT, body));
            land(exits);
        } else if (repeat.max() > repeat.min()) {
            emit(Opcode.COUNT, repeat).number = repeat.max() - repeat.min();
            int start = target();
            Op done = emit(Opcode.COUNT_DOWN, repeat);
            List<Op> exits = attempt(body);
            emit(Opcode.COMMIT, body).target = start;
            exits.add(done);
            land(exits);
            emit(Opcode.END_COUNT, repeat);
        }
    }

    /** Compiles {@code count} passes, or as many as a {@link Expr.Counted} says. */
    private void times(Expr loop, Expr body, int count) {
        Op push = emit(Opcode.COUNT, loop);
        push.number = count;
        push.minBits = plan.starts().of(body).minBits();
        int start = target();
        Op done = emit(Opcode.COUNT_DOWN, loop);
        compile(body);
        emit(Opcode.JUMP, loop).target = start;
        land(List.of(done));
        emit(Opcode.END_COUNT, loop);
    }

    private void lookahead(Expr.Lookahead lookahead) {
        Op failed = choicePoint(lookahead.body());
        if (lookahead.positive()) {
            compile(lookahead.body());
            Op matched = emit(Opcode.BACK, lookahead);
            land(List.of(failed));
            emit(Opcode.FAIL, lookahead);
            land(List.of(matched));
        } else {
            traced(Tracer.Scope.QUIET, "", lookahead.body());
            emit(Opcode.BACK, lookahead).target = target();
            emit(Opcode.FAIL, lookahead).text = exact ? Expectations.of(lookahead) : "";
            land(List.of(failed));
        }
    }

    private void until(Expr.Until until) {
        Starts.Start stop = plan.starts().of(until.body());
        Ranges any = until.binary() ? Ranges.BYTES : Ranges.ALL;
        int start = target();
        if (!exact && stop.isSelective()) {
            members(Opcode.RUN, until, Starts.passedOver(until, stop));
        }
        Op missed = choicePoint(until.body());
        traced(Tracer.Scope.QUIET, "", until.body());
        Op found = emit(Opcode.BACK, until);
        land(List.of(missed));
        members(Opcode.ONE, until, new Expr.OneOf(until.at(), any, until.binary())).text =
                exact ? Expectations.of(until.body()) : "";
        emit(Opcode.JUMP, until).target = start;
        land(List.of(found));
    }

    private void call(Expr.Call call) {
        Unit callee = plan.program().unit(call.unit());
        if (!exact && callee.isRule() && plan.isSmall(callee)) {
            compile(callee.body());
        } else if (callee.isRule() || plan.layout(unit).size() == 0) {
            emit(Opcode.CALL, call).number = call.unit();
        } else {
            emit(Opcode.MARK_TAPE, call);
            emit(Opcode.CALL, call).number = call.unit();
            emit(Opcode.FORWARD, call);
        }
    }

    private void capture(Expr.Capture capture) {
        Store store = new Store(capture, plan.layout(unit), unit.definition().binary());
        if (!exact
                && !plan.hasBits()
                && withoutName(capture.body()) instanceof Expr.Repeat run
                && withoutName(run.body()) instanceof Expr.OneOf oneOf) {
            Op op = members(
                    run.min() <= 1 && run.max() == Expr.UNBOUNDED ? Opcode.STORED_RUN : Opcode.STORED_BOUNDED_RUN,
                    run,
                    oneOf);
            op.number = run.min();
            op.store = store;
            return;
        }
        if (exact) {
            Op enter = emit(Opcode.ENTER, capture);
            enter.scope = Tracer.Scope.CAPTURE;
            enter.text = capture.field().name();
        }
        if (store.source == Source.FRAME && capture.body() instanceof Expr.Call call) {
            emit(Opcode.MARK_TAPE, capture).number = capture.field().presence() == Field.Presence.LIST ? 1 : 0;
            emit(Opcode.CALL, call).number = call.unit();
        } else {
            emit(Opcode.MARK, capture);
            compile(capture.body());
        }
        emit(Opcode.STORE, capture).store = store;
        if (exact) {
            emit(Opcode.LEAVE, capture);
        }
    }

    private static Expr withoutName(Expr expr) {
        return expr instanceof Expr.Described described ? withoutName(described.body()) : expr;
    }

    private void traced(Tracer.Scope scope, String text, Expr body) {
        if (exact) {
            Op enter = emit(Opcode.ENTER, body);
            enter.scope = scope;
            enter.text = text;
        }
        compile(body);
        if (exact) {
            emit(Opcode.LEAVE, body);
        }
    }

    /** Compiles {@code body} under a choice point, and returns the jumps that its failure takes. */
    private List<Op> attempt(Expr body) {
        List<Op> misses = guard(body);
        misses.add(choicePoint(body));
        compile(body);
        return misses;
    }

    private List<Op> guard(Expr expr) {
        List<Op> misses = new ArrayList<>();
        Starts.Start start = plan.starts().of(expr);
        if (!exact && start.isSelective()) {
            Op guard = emit(Opcode.GUARD, expr);
            guard.members = new Members(start.bytes(), true);
            misses.add(guard);
        }
        return misses;
    }

    /** Its number says whether going back to it counts against the budget. */
    private Op choicePoint(Expr body) {
        Op op = emit(Opcode.CHOICE, body);
        op.number = plan.effects().of(body).has(Effects.Kind.UNBOUNDED) ? 1 : 0;
        return op;
    }

    private void land(List<Op> jumps) {
        jumps.forEach(jump -> jump.target = target());
    }

    private Op emit(int code, Expr expr) {
        Op op = new Op(code, expr, unit.owner());
        ops.add(op);
        return op;
    }
}
