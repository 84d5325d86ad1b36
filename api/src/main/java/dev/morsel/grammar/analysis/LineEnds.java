package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;

/**
 * A line of text is matched before its end is known. Classes, quoted strings and {@code eof} notice a CR or LF as they
 * go; this tells which other expressions could run past one.
 */
public final class LineEnds {
    /** CR and LF. */
    public static final Ranges BYTES = Ranges.of("\r\n");

    private LineEnds() {}

    /** Returns whether the line's end must be found before {@code expr} itself, leaving aside its children, can run. */
    public static boolean mustBeKnownFor(Expr expr) {
        if (expr instanceof Expr.Literal literal) {
            return hasLineEnd(literal.bytes());
        } else if (expr instanceof Expr.Moment moment) {
            return hasLineEnd(moment.format().pattern());
        }
        return expr instanceof Expr.Take || expr instanceof Expr.Within;
    }

    private static boolean hasLineEnd(String text) {
        return text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0;
    }
}
