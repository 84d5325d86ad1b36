package dev.morsel.grammar.notation;

import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.IntExpr.Operator;
import org.jspecify.annotations.Nullable;

/** Reads integer expressions. */
final class Arithmetic {
    private final Cursor cursor;
    private final Terminals terminals;

    Arithmetic(Cursor cursor, Terminals terminals) {
        this.cursor = cursor;
        this.terminals = terminals;
    }

    IntExpr expression() {
        return expression(0);
    }

    private IntExpr expression(int tighterThan) {
        int start = cursor.tokenStart();
        IntExpr left = operand();
        int levels = 0;
        for (Operator operator; (operator = operator(tighterThan)) != null; levels++) {
            cursor.descend();
            IntExpr right = expression(operator.precedence());
            left = new IntExpr.Binary(cursor.from(start), operator, left, right);
        }
        cursor.ascend(levels);
        return left;
    }

    private @Nullable Operator operator(int tighterThan) {
        int before = cursor.position;
        for (Operator operator : Operator.values()) {
            if (cursor.accept(operator.symbol())) {
                if (operator.precedence() > tighterThan) {
                    return operator;
                }
                break;
            }
        }
        cursor.position = before;
        return null;
    }

    private IntExpr operand() {
        cursor.descend();
        IntExpr operand = prefixed(cursor.tokenStart());
        cursor.ascend(1);
        return operand;
    }

    private IntExpr prefixed(int start) {
        int next = cursor.peek();
        if (next == '-' || next == '!') {
            cursor.take();
            IntExpr zero = new IntExpr.Value(cursor.from(start), 0);
            IntExpr operand = operand();
            Operator operator = next == '-' ? Operator.SUBTRACT : Operator.EQUAL;
            return new IntExpr.Binary(cursor.from(start), operator, zero, operand);
        }
        if (cursor.accept("(")) {
            IntExpr inner = expression();
            cursor.expect(")", "Close the bracket.");
            return inner;
        }
        if (next == '\'') {
            cursor.take();
            int character = terminals.member();
            cursor.expect("'", "A literal in an integer expression is one character.");
            return new IntExpr.Value(cursor.from(start), character);
        }
        if (next >= '0' && next <= '9') {
            return number(start);
        }
        cursor.acceptTouching("#");
        do {
            if (!Cursor.startsName(cursor.peek())) {
                throw cursor.unexpected("a number or a name", "Use a number, a component or a #variable.");
            }
            cursor.word();
        } while (cursor.acceptTouching("."));
        return new IntExpr.Reference(cursor.from(start), cursor.text.substring(start, cursor.position));
    }

    private IntExpr number(int start) {
        String digits = cursor.word();
        try {
            long value =
                    digits.startsWith("0x") ? Long.parseUnsignedLong(digits.substring(2), 16) : Long.parseLong(digits);
            return new IntExpr.Value(cursor.from(start), value);
        } catch (NumberFormatException e) {
            throw cursor.error(start, digits + " is not a 64-bit number", "Write it in decimal, or in hex after 0x.");
        }
    }
}
