package dev.morsel.internal.vm;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.analysis.Source;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Code}. Calls, marks and choice points share one stack of its own, so it needs no recursion and can stop
 * where the input ends and go on later. A trail undoes the writes to the tape that a choice point outlives.
 */
public final class Machine extends Steps {
    /** From {@link #begin} and {@link #resume}: only more input can tell. */
    public static final int SUSPENDED = Integer.MIN_VALUE;

    private static final int NONE = -1;

    // The slots of a choice point.
    private static final int INSTRUCTION = 0;
    private static final int POSITION = 1;
    private static final int TOP = 2;
    private static final int TRAIL = 3;
    private static final int FRAME = 4;
    private static final int DEPTH = 5;
    private static final int STATE = 6;
    private static final int FENCE = 7;
    private static final int OUTER = 8;
    private static final int CHOICE_SIZE = 9;

    private int[] stack = new int[128];
    private int size;
    private int choice;
    private long[] trail = new long[64];
    private int trailSize;

    /** The end of the enclosing {@code within}, or none. */
    private int fence;

    private int inputEnd;
    private long firstWanted;
    private int failedAt;
    private boolean resumable;
    private int resumeAt;
    private int resumeInstruction = NONE;
    private @Nullable Explainer explainer;

    /** Creates a machine for one thread. */
    public Machine(Code code) {
        super(code);
    }

    /** Like {@link #run}, for exact code on input that may go on: it returns {@link #SUSPENDED} where that matters. */
    public int begin(byte[] bytes, int to, boolean littleEndian) {
        resumable = true;
        try {
            return run(bytes, 0, to, littleEndian);
        } finally {
            resumable = false;
        }
    }

    /** Goes on after a suspension, with the same input made longer. */
    public int resume(byte[] bytes, int to) {
        resumable = true;
        try {
            return proceed(bytes, ~resumeAt, to);
        } finally {
            resumable = false;
        }
    }

    /** Runs exact code, and returns why it does not match all of the range, or else a start of it; null if it does. */
    public @Nullable Failure explain(byte[] bytes, int from, int to, boolean littleEndian, boolean whole) {
        Explainer tracing = new Explainer(this);
        explainer = tracing;
        try {
            int result = run(bytes, from, to, littleEndian);
            return (whole ? result == to : result >= 0) ? null : tracing.conclude(from, result);
        } finally {
            explainer = null;
        }
    }

    @Override
    protected int scope() {
        return fence;
    }

    /** A negative position is the complement of where to resume. */
    @Override
    protected int match(int position) {
        if (position >= 0) {
            top = 0;
            depth = 0;
            bit = 0;
            resetBudget();
            resetMemo();
            size = 0;
            trailSize = 0;
            choice = NONE;
            fence = NONE;
            resumeInstruction = 0;
        }
        inputEnd = end;
        end = fence == NONE ? inputEnd : fence;
        firstWanted = 0;
        int result = execute(resumeInstruction, position < 0 ? ~position : position);
        wanted = firstWanted;
        return result;
    }

    private int execute(int firstInstruction, int start) {
        Op[] ops = code.ops;
        int pc = firstInstruction;
        int p = start;
        while (true) {
            Op op = ops[pc++];
            int next = p;
            switch (op.code) {
                case Opcode.LITERAL -> next = literal(op, p);
                case Opcode.TAIL -> {}
                case Opcode.STORED_BOUNDED_RUN -> {
                    next = boundedRun(op, p);
                    next = next < 0 ? next : store(op.store(), p, next);
                }
                case Opcode.STORED_RUN -> {
                    next = runOf(op.members, p);
                    next = next - p < op.number ? ~p : store(op.store(), p, next);
                }
                case Opcode.ONE -> next = one(op.members, p);
                case Opcode.RUN -> {
                    next = runOf(op.members, p);
                    next = next - p < op.number ? ~p : next;
                }
                case Opcode.BOUNDED_RUN -> next = boundedRun(op, p);
                case Opcode.STEP -> {
                    frameType = op.owner;
                    next = step(op.expr, p);
                }
                case Opcode.GUARD -> pc = op.members.hasByte(peek(p)) ? pc : op.target;
                case Opcode.CHOICE -> pushChoice(pc - 1, p);
                case Opcode.COMMIT -> pc = commit(op);
                case Opcode.JUMP -> pc = op.target;
                case Opcode.MARK -> push(p);
                case Opcode.STORE -> next = store(op.store(), stack[--size], p);
                case Opcode.CALL -> {
                    push(pc);
                    pc = op.target;
                }
                case Opcode.RETURN -> pc = stack[--size];
                case Opcode.LOOP -> {
                    boolean moved = p != stack[choice + POSITION] || bit != (stack[choice + STATE] & 7);
                    next = moved ? p : ~p;
                    pc = moved ? commit(op) : pc;
                }
                case Opcode.BACK -> {
                    next = backtrack(p);
                    pc = op.target;
                }
                case Opcode.COUNT_DOWN -> pc = countDown(p) ? pc : op.target;
                case Opcode.RECALL -> {
                    int known = recall(key(op.number, p, state()));
                    next = known == UNKNOWN ? awaitOutcome(p) : known;
                    pc = known < 0 ? pc : op.target;
                }
                case Opcode.ACCEPT -> {
                    return p;
                }
                default -> next = seldom(op, p);
            }
            if (op.tailLength != 0 && next >= 0) {
                next = lookingAt(next, op.tailLength, op.tail, 0) ? next + op.tailLength : ~next;
            }
            if (wanted != 0 && mustWait()) {
                resumeInstruction = pc - 1;
                resumeAt = op.code == Opcode.RUN ? next : p;
                return SUSPENDED;
            }
            if (explainer != null) {
                explainer.observe(op, p, next);
            }
            if (next >= 0) {
                p = next;
            } else if (choice == NONE) {
                return next;
            } else {
                pc = ops[stack[choice + INSTRUCTION]].target;
                failedAt = ~next;
                p = backtrack(failedAt);
            }
        }
    }

    /** Runs the instructions that never jump and are not worth their room in the main loop. */
    private int seldom(Op op, int p) {
        frameType = op.owner;
        switch (op.code) {
            case Opcode.OPEN -> openFrame(op.slots());
            case Opcode.CLOSE -> {
                // Every choice point that is left is older than this frame, so its writes need no undoing.
                trailSize = stack[--size];
                frame = stack[--size];
            }
            case Opcode.MARK_TAPE -> {
                push(top);
                top += op.number;
            }
            case Opcode.FORWARD -> write(frame, ~stack[--size]);
            case Opcode.DESCEND -> enterLevel(op, p);
            case Opcode.FIND_LINE_END -> findLineEnd(p);
            case Opcode.ASCEND -> depth--;
            case Opcode.COUNT -> {
                return count(op, p);
            }
            case Opcode.END_COUNT -> size -= 2;
            case Opcode.WITHIN -> {
                return within((Expr.Within) op.expr, p);
            }
            case Opcode.END_WITHIN -> {
                if (p != end) {
                    return ~p;
                }
                setFence(stack[--size]);
            }
            case Opcode.REMEMBER -> rememberOutcome(op.number, p);
            case Opcode.REMEMBER_FAILURE -> {
                return rememberOutcome(op.number, ~failedAt);
            }
            case Opcode.ALIGNED -> {
                return bit == 0 ? p : ~p;
            }
            case Opcode.FAIL -> {
                return ~p;
            }
            default -> {}
        }
        return p;
    }

    /** Deals with a step that ran out of input, and returns whether to suspend. */
    private boolean mustWait() {
        boolean open = fence == NONE;
        firstWanted = open && firstWanted == 0 ? wanted() : firstWanted;
        wanted = 0;
        return open && resumable;
    }

    private void enterLevel(Op op, int p) {
        // A unit that its first byte rules out is no level: a guard would have skipped it.
        if (descend() && (op.number == 0 || op.members.hasByte(peek(p)))) {
            throw tooDeep(p);
        } else if (wanted != 0 && resumable && fence == NONE) {
            depth--;
        }
    }

    private void openFrame(Slots slots) {
        push(frame);
        push(trailSize);
        frame = open(slots.type, slots.size);
        for (int slot : slots.zeroed) {
            tape[frame + slot] = 0;
        }
        for (int slot : slots.lists) {
            emptyList(frame + slot);
        }
    }

    private int store(Store store, int mark, int p) {
        if (store.isPlainText && !store.isList && store.presenceMask == 0 && choice == NONE) {
            tape[frame + store.slot] = range(mark, p);
            return p;
        }
        return convertAndStore(store, mark, p);
    }

    private int convertAndStore(Store store, int mark, int p) {
        boolean isFrame = store.source == Source.FRAME;
        if (store.isPlainText) {
            value = range(mark, p);
        } else if (isFrame) {
            value = mark;
        } else if (!convert(store, mark, p)) {
            if (explainer != null) {
                explainer.refuse(store, mark, p, value);
            }
            return ~p;
        }
        int slot = frame + store.slot;
        if (!store.isList) {
            write(slot, value);
            if (store.presenceMask != 0) {
                write(frame + store.presenceSlot, tape[frame + store.presenceSlot] | store.presenceMask);
            }
        } else if (isFrame) {
            keepOnTrail(slot + 1);
            link(slot, mark);
        } else {
            keepOnTrail(slot + 1);
            append(slot, value);
        }
        return p;
    }

    private int count(Op op, int p) {
        long count = op.number;
        if (op.expr instanceof Expr.Counted counted) {
            count = evaluate(counted.count());
            if (faulted() || !hasRoom(p, count, op.minBits)) {
                return ~p;
            }
        }
        push((int) count);
        push(NONE);
        return p;
    }

    private boolean countDown(int p) {
        if (stack[size - 1] == p && bit == 0) {
            idle(p);
        }
        stack[size - 1] = p;
        return stack[size - 2]-- > 0;
    }

    private int within(Expr.Within within, int p) {
        long length = evaluate(within.length());
        if (faulted() || !has(p, length)) {
            return ~p;
        }
        push(fence);
        setFence(p + (int) length);
        return p;
    }

    private void setFence(int at) {
        inputEnd = fence == NONE ? end : inputEnd;
        fence = at;
        end = at == NONE ? inputEnd : at;
    }

    private int awaitOutcome(int p) {
        push(p);
        push(state());
        push(top);
        return p;
    }

    private int rememberOutcome(int unit, int result) {
        size -= 3;
        boolean isRule = code.plan.program().unit(unit).isRule();
        return remember(key(unit, stack[size], stack[size + 1]), isRule ? NO_FRAME : stack[size + 2], result);
    }

    private void pushChoice(int instruction, int p) {
        int at = size;
        size += CHOICE_SIZE;
        if (size > stack.length) {
            stack = Arrays.copyOf(stack, 2 * size);
        }
        int[] point = stack;
        point[at + OUTER] = choice;
        point[at + INSTRUCTION] = instruction;
        point[at + POSITION] = p;
        point[at + TOP] = top;
        point[at + TRAIL] = trailSize;
        point[at + FRAME] = frame;
        point[at + DEPTH] = depth;
        point[at + STATE] = state();
        point[at + FENCE] = fence;
        choice = at;
    }

    private int commit(Op op) {
        size = choice;
        choice = stack[size + OUTER];
        return op.target;
    }

    /** Restores and drops the choice point, having read as far as {@code reach}, and returns its position. */
    private int backtrack(int reach) {
        int at = choice;
        for (int kept = stack[at + TRAIL]; trailSize > kept; trailSize -= 2) {
            tape[(int) trail[trailSize - 2]] = trail[trailSize - 1];
        }
        rewind(stack[at + TOP]);
        frame = stack[at + FRAME];
        depth = stack[at + DEPTH];
        restoreState(stack[at + STATE]);
        setFence(stack[at + FENCE]);
        choice = stack[at + OUTER];
        size = at;
        boolean charged = code.ops[stack[at + INSTRUCTION]].number != 0;
        return charged ? back(stack[at + POSITION], reach) : stack[at + POSITION];
    }

    private void write(int slot, long stored) {
        keepOnTrail(slot);
        tape[slot] = stored;
    }

    private void keepOnTrail(int slot) {
        if (choice != NONE && slot < stack[choice + TOP]) {
            if (trailSize == trail.length) {
                trail = Arrays.copyOf(trail, 2 * trailSize);
            }
            trail[trailSize++] = slot;
            trail[trailSize++] = tape[slot];
        }
    }

    private void push(int item) {
        if (size == stack.length) {
            stack = Arrays.copyOf(stack, 2 * size);
        }
        stack[size++] = item;
    }

    boolean isFence(int p) {
        return p == fence;
    }
}
