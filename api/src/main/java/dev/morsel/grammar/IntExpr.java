package dev.morsel.grammar;

import java.util.List;
import java.util.function.Consumer;

/**
 * An expression over {@code long}s, in which zero is false. Overflow in {@code + - *}, and division by zero, fail the
 * match.
 */
public sealed interface IntExpr {
    /** Returns where this was written. */
    Span at();

    /** Visits this and everything inside it. */
    default void forEach(Consumer<IntExpr> visitor) {
        visitor.accept(this);
        if (this instanceof Binary binary) {
            binary.left.forEach(visitor);
            binary.right.forEach(visitor);
        }
    }

    /** A number. */
    record Value(Span at, long value) implements IntExpr {}

    /** Syntax only: a variable, a component, a dotted path of components, or an enum constant. */
    record Reference(Span at, String name) implements IntExpr {}

    /** A field of this record; or of a nested one, through the fields before it. An enum gives its code. */
    record Read(Span at, List<Field> path) implements IntExpr {}

    /** An operation. {@code -x} is {@code 0 - x}, and {@code !x} is {@code 0 == x}. */
    record Binary(Span at, Operator operator, IntExpr left, IntExpr right) implements IntExpr {}

    /** The operators. Bitwise ones bind tighter than comparisons, so {@code flags & 4 != 0} means what it seems to. */
    enum Operator {
        OR("||", 1),
        AND("&&", 2),
        SHIFT_LEFT("<<", 6),
        SHIFT_RIGHT(">>", 6),
        EQUAL("==", 3),
        NOT_EQUAL("!=", 3),
        AT_MOST("<=", 3),
        AT_LEAST(">=", 3),
        LESS("<", 3),
        GREATER(">", 3),
        BIT_OR("|", 4),
        BIT_AND("&", 5),
        ADD("+", 7),
        SUBTRACT("-", 7),
        MULTIPLY("*", 8),
        DIVIDE("/", 8),
        REMAINDER("%", 8);

        private final String symbol;
        private final int precedence;

        Operator(String symbol, int precedence) {
            this.symbol = symbol;
            this.precedence = precedence;
        }

        /** Returns how it is written. No symbol is a prefix of a later operator's. */
        public String symbol() {
            return symbol;
        }

        /** Returns how tightly it binds: higher is tighter. */
        public int precedence() {
            return precedence;
        }

        /** Returns whether it gives only 0 or 1. */
        public boolean isLogical() {
            return precedence <= EQUAL.precedence;
        }
    }
}
