package dev.morsel.transport;

/** A message was not sent, and no part of it will be delivered. */
public final class SendException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long result;

    /** Creates an exception for an attempt that ended with {@code result}, one of the codes of {@link Publisher}. */
    public SendException(String message, long result) {
        super(message);
        this.result = result;
    }

    /** Returns the code of the last attempt, such as {@link Publisher#BACK_PRESSURED}. */
    public long result() {
        return result;
    }
}
