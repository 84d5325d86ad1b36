package dev.morsel.grammar.notation;

import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Span;

/** Text that is not the notation, or not a time pattern. */
public final class NotationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Span at;
    private final String reason;
    private final String remedy;

    NotationException(Span at, String reason, String remedy) {
        super(reason);
        this.at = at;
        this.reason = reason;
        this.remedy = remedy;
    }

    /** Returns this as a problem of a grammar's text. */
    public Problem inGrammar(String definition) {
        return new Problem("notation", definition, null, at, reason, remedy);
    }

    /** Returns this as a problem of a component's {@code @Format}. */
    public Problem inFormat(String definition, String component) {
        return new Problem("bad-format", definition, component, at, reason, remedy);
    }
}
