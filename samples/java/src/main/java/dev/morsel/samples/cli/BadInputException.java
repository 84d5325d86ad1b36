package dev.morsel.samples.cli;

/** A failure that the user can mend. It is shown as its message, with no stack trace. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the place. */
    public BadInputException(String message) {
        super(message);
    }

    /** Takes a message that names the cause and the place, and the failure behind it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
