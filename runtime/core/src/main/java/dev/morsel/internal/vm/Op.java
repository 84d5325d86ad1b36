package dev.morsel.internal.vm;

import dev.morsel.grammar.Expr;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instruction. The compiler fills in the operands that its {@link Opcode} needs, and nothing changes them later. */
final class Op {
    private static final long[] NO_WORDS = {};

    final int code;

    /** What it was compiled from. */
    final Expr expr;

    /** The type whose frame it works on. */
    final int owner;

    /** The instruction to jump to. */
    int target;

    int number;

    /** The least input that each pass of a counted loop consumes. */
    long minBits;

    /** For each eight bytes of a literal, their word and then the bits that fold its case. */
    long[] words = NO_WORDS;

    /** Up to eight literal bytes that fast code matches right after this instruction, which saves them their own. */
    long tail;

    int tailLength;

    Members members = Members.NONE;

    /** What errors say that it expects, or the name that it enters. */
    String text = "";

    Tracer.Scope scope = Tracer.Scope.RULE;

    @Nullable
    Slots slots;

    @Nullable
    Store store;

    Op(int code, Expr expr, int owner) {
        this.code = code;
        this.expr = expr;
        this.owner = owner;
    }

    Slots slots() {
        return Objects.requireNonNull(slots);
    }

    Store store() {
        return Objects.requireNonNull(store);
    }
}
