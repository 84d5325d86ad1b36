package dev.morsel.internal.vm;

import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Starts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles each unit that a type reaches into a subroutine, with its frame, its nesting level and its memo. */
final class UnitCompiler {
    private final Plan plan;
    private final boolean exact;
    private final List<Op> ops = new ArrayList<>();
    private final Map<Integer, Integer> entries = new HashMap<>();

    UnitCompiler(Plan plan, boolean exact) {
        this.plan = plan;
        this.exact = exact;
    }

    Op[] compile(Unit type) {
        if (plan.effects().of(type.body()).reaches(type.id())) {
            emit(Opcode.CALL, type).number = type.id();
        } else {
            body(type);
        }
        emit(Opcode.ACCEPT, type);
        for (int i = 0; i < ops.size(); i++) {
            Op op = ops.get(i);
            if (op.code == Opcode.CALL && op.target == 0) {
                op.target = entries.computeIfAbsent(
                        op.number, id -> subroutine(plan.program().unit(id)));
            }
        }
        return ops.toArray(Op[]::new);
    }

    private int subroutine(Unit unit) {
        int entry = ops.size();
        if (plan.recursion().isMemoised(unit.id())) {
            Op recall = emit(Opcode.RECALL, unit);
            recall.number = unit.id();
            recall.text = unit.name();
            Op choice = emit(Opcode.CHOICE, unit);
            body(unit);
            Op commit = emit(Opcode.COMMIT, unit);
            choice.target = ops.size();
            emit(Opcode.REMEMBER_FAILURE, unit).number = unit.id();
            commit.target = ops.size();
            emit(Opcode.REMEMBER, unit).number = unit.id();
            recall.target = ops.size();
        } else {
            body(unit);
        }
        emit(Opcode.RETURN, unit);
        return entry;
    }

    private void body(Unit unit) {
        boolean guarded = plan.recursion().isGuarded(unit.id());
        boolean framed = !unit.isRule() && plan.layout(unit).size() > 0;
        if (guarded) {
            Starts.Start start = plan.starts().of(unit.body());
            Op descend = emit(Opcode.DESCEND, unit);
            descend.number = start.isSelective() ? 1 : 0;
            descend.members = new Members(start.bytes(), true);
        }
        if (exact) {
            emit(Opcode.ENTER, unit).text = unit.name();
        }
        if (framed) {
            emit(Opcode.OPEN, unit).slots = new Slots(unit, plan.layout(unit));
        }
        ExprCompiler compiler = new ExprCompiler(plan, unit, exact, ops);
        compiler.compile(unit.body());
        if (plan.mustEndAligned(unit)) {
            compiler.requireAligned(unit.body());
        }
        if (framed) {
            emit(Opcode.CLOSE, unit);
        }
        if (exact) {
            emit(Opcode.LEAVE, unit);
        }
        if (guarded) {
            emit(Opcode.ASCEND, unit);
        }
    }

    private Op emit(int code, Unit unit) {
        Op op = new Op(code, unit.body(), unit.owner());
        ops.add(op);
        return op;
    }
}
