package dev.morsel.parse;

import org.jspecify.annotations.Nullable;

/** Input that a grammar does not match, or that is past a limit. */
public final class ParseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ParseError error;

    ParseException(ParseError error, @Nullable Throwable cause) {
        super(error.message(), cause);
        this.error = error;
    }

    /** Returns the place and the cause. */
    public ParseError error() {
        return error;
    }
}
