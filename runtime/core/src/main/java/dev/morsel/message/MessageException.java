package dev.morsel.message;

/** Bytes that are not the message that was asked for, or a value that cannot be written as the schema says. */
public final class MessageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final int offset;

    MessageException(String field, String problem) {
        super(field + ": " + problem);
        this.field = field;
        this.offset = -1;
    }

    MessageException(String field, int offset, String problem) {
        super(field + " at offset " + offset + ": " + problem);
        this.field = field;
        this.offset = offset;
    }

    /** Returns the field at fault, such as {@code Order.fills.size}; for a header, the name of the message. */
    public String field() {
        return field;
    }

    /** Returns where the fault stands, in bytes from the start of the message; -1 for a fault in encoding. */
    public int offset() {
        return offset;
    }
}
