package dev.morsel.internal.vm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.support.Limit;
import java.util.LinkedHashSet;
import java.util.Set;

/** Watches each instruction of one run, and tells the tracer what each failure means. */
final class Explainer {
    private final Machine machine;
    private final Tracer tracer = new Tracer();
    private int choicePoints;

    Explainer(Machine machine) {
        this.machine = machine;
    }

    /** Sees an instruction that ran at {@code p} and gave {@code next}, before the machine acts on that. */
    void observe(Op op, int p, int next) {
        if (next < 0) {
            failed(op, p, ~next);
            if (choicePoints > 0) {
                choicePoints--;
                tracer.restore();
            }
            return;
        }
        switch (op.code) {
            case Opcode.ENTER -> tracer.enter(op.scope, op.text, p);
            case Opcode.LEAVE -> tracer.leave();
            case Opcode.CHOICE -> {
                choicePoints++;
                tracer.save();
            }
            case Opcode.COMMIT, Opcode.LOOP -> {
                choicePoints--;
                tracer.drop();
            }
            case Opcode.BACK -> {
                choicePoints--;
                tracer.restore();
            }
            case Opcode.RUN -> expect(next, op.text);
            default -> {}
        }
    }

    /** Sees a capture that does not convert; {@code number} is what a binary number read. */
    void refuse(Store store, int start, int p, long number) {
        if (tracer.wantsRefusal(p)) {
            boolean isNumber = store.source == Source.NUMBER;
            int quote = store.source == Source.QUOTED ? 1 : 0;
            String reason = isNumber
                    ? Reasons.ofNumber(store, number)
                    : Reasons.ofText(store, machine.input(), start + quote, p - quote);
            tracer.refuse(start, p, reason, Reasons.wanted(store, isNumber));
        }
    }

    /** Returns the failure of a run from {@code from} that gave {@code result}, which is a match if it stops early. */
    Failure conclude(int from, int result) {
        Limit limit = machine.exceeded();
        if (limit != null) {
            return tracer.stopped(machine.stoppedAt(), Reasons.limit(limit, machine));
        }
        if (result >= 0) {
            tracer.expectEnd(result, machine.code.type().name(), from);
        }
        return tracer.failure(from, machine.wanted() != 0);
    }

    private void failed(Op op, int p, int reach) {
        Expr expr = op.expr;
        if (op.code == Opcode.COUNT && expr instanceof Expr.Counted counted) {
            wrongLength(expr, counted.count(), "the count " + counted.count().at(), "items", p);
        } else if (op.code == Opcode.WITHIN && expr instanceof Expr.Within within) {
            wrongLength(expr, within.length(), Expectations.within(within), "bytes", p);
        } else if (op.code != Opcode.STEP) {
            if (!op.text.isEmpty()) {
                expect(p, op.text);
            }
        } else if (expr instanceof Expr.Take take && !fits(take.length(), p)) {
            wrongLength(expr, take.length(), op.text, "bytes", p);
        } else if (expr instanceof Expr.Take) {
            expect(reach, "whole characters for " + op.text);
        } else if (expr instanceof Expr.Condition condition && tracer.wants(p)) {
            unmet(condition, p);
        } else if (expr instanceof Expr.Moment moment && machine.timeEnd >= 0) {
            String text = Reasons.shown(new String(machine.input(), p, machine.timeEnd - p, UTF_8));
            String what = op.text + Reasons.existing(moment.format().instant());
            tracer.refuse(p, machine.timeEnd, text + " is out of range: expected " + what, what);
        } else {
            expect(reach, op.text);
        }
    }

    private boolean fits(IntExpr length, int p) {
        return !machine.faults(length) && machine.evaluate(length) >= 0 && machine.evaluate(length) <= machine.left(p);
    }

    private void wrongLength(Expr expr, IntExpr length, String what, String unit, int p) {
        if (machine.faults(length)) {
            tracer.refuse(p, p, Reasons.ofArithmetic(expr), what);
            return;
        }
        long needed = machine.evaluate(length);
        int left = machine.left(p);
        if (tracer.wants(p + left)) {
            tracer.fallShort(p, needed < 0 ? p : p + left, Reasons.ofLength(what, needed, unit, left), what);
        }
    }

    private void unmet(Expr.Condition condition, int p) {
        if (machine.faults(condition.test())) {
            tracer.refuse(p, p, Reasons.ofArithmetic(condition), condition.at().text());
            return;
        }
        Set<String> values = new LinkedHashSet<>();
        condition.test().forEach(part -> {
            if (part instanceof IntExpr.Read read) {
                values.add(read.at() + " is " + machine.evaluate(read));
            }
        });
        String held = values.isEmpty() ? "" : " (" + String.join(", ", values) + ")";
        tracer.expect(p, condition.at() + " to hold" + held, Failure.Found.NOTHING);
    }

    private void expect(int p, String what) {
        tracer.expect(p, what, machine.isFence(p) ? Failure.Found.FENCE : Failure.Found.INPUT);
    }
}
