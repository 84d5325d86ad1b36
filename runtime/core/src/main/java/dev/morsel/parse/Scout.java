package dev.morsel.parse;

import dev.morsel.internal.vm.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells when enough of a slowly arriving record is there, reading each byte once. It runs the interpreter, which can
 * stop and go on, over its own copy of the record, since the source's window moves.
 */
final class Scout {
    private final Matching matching;
    private @Nullable Machine machine;
    private byte[] record = new byte[0];
    private int length;
    private boolean active;
    private boolean suspended;

    Scout(Matching matching) {
        this.matching = matching;
    }

    boolean isActive() {
        return active;
    }

    void start() {
        active = true;
        suspended = false;
        length = 0;
    }

    void stop() {
        active = false;
    }

    /** Sees the record so far, and returns how long it must get before more can be told, or 0 if it is decided. */
    long see(byte[] bytes, int from, int available) {
        Machine interpreter = machine == null ? matching.newInterpreter() : machine;
        machine = interpreter;
        if (available > record.length) {
            record = Arrays.copyOf(record, (int) Math.max(available, Math.min(2L * available, 1 << 30)));
        }
        System.arraycopy(bytes, from + length, record, length, available - length);
        length = available;
        interpreter.limits(matching.engine.maxDepth(), matching.engine.rescanBudget());
        int result = suspended
                ? interpreter.resume(record, length)
                : interpreter.begin(record, length, matching.startsLittle);
        suspended = result == Machine.SUSPENDED;
        active = suspended;
        return suspended ? interpreter.wanted() : 0;
    }
}
