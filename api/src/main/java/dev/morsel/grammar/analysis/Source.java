package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.ValueType;

/** Where a capture gets its value. */
public enum Source {
    /** The frame of the type that its body calls. */
    FRAME,
    /** The value of its {@link Expr.Constant}. */
    CONSTANT,
    /** The number that its {@link Expr.Numeric} read. */
    NUMBER,
    /** The time that its {@link Expr.Moment} read. */
    MOMENT,
    /** The decoded content of its {@link Expr.Quoted}. */
    QUOTED,
    /** The bytes that its body matched. */
    BYTES;

    /** Returns the source of {@code capture}. */
    public static Source of(Expr.Capture capture) {
        ValueType type = capture.field().type();
        Expr body = capture.body();
        if (type instanceof ValueType.Nested) {
            return FRAME;
        } else if (body instanceof Expr.Constant) {
            return CONSTANT;
        } else if (body instanceof Expr.Numeric && !(type instanceof ValueType.Text)) {
            return NUMBER;
        } else if (body instanceof Expr.Moment && type instanceof ValueType.Time) {
            return MOMENT;
        }
        return body instanceof Expr.Quoted ? QUOTED : BYTES;
    }
}
