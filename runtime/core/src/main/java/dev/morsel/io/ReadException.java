package dev.morsel.io;

/**
 * Input that a reader cannot give as asked: it is truncated, malformed, or past a limit. A failure of the source itself
 * is an {@link java.io.UncheckedIOException} instead.
 */
public final class ReadException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long offset;
    private final long line;
    private final long column;

    ReadException(String problem, long offset) {
        super(problem + " (offset " + offset + ")");
        this.offset = offset;
        this.line = 0;
        this.column = 0;
    }

    ReadException(String problem, long offset, long line, long column) {
        super("line " + line + ", column " + column + ": " + problem + " (offset " + offset + ")");
        this.offset = offset;
        this.line = line;
        this.column = column;
    }

    /** Returns the place from 0, in the source's bytes, or in chars for a {@code CharSequence}. */
    public long offset() {
        return offset;
    }

    /** Returns the line from 1, or 0 from a reader that does not count lines. */
    public long line() {
        return line;
    }

    /** Returns the column from 1 in code points, or 0 from a reader that does not count lines. */
    public long column() {
        return column;
    }
}
