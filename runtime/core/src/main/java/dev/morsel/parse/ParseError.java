package dev.morsel.parse;

import java.io.Serializable;
import java.util.List;

/**
 * Where an input went wrong, and why: the farthest place that any alternative reached. It is immutable, and keeps
 * nothing of the parser.
 */
public final class ParseError implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A type, rule or component that was being matched, and where it began.
     *
     * @param name its name in the grammar
     * @param offset counted like {@link ParseError#offset()}
     * @param line counted like {@link ParseError#line()}
     * @param column counted like {@link ParseError#column()}
     */
    public record OpenRule(String name, long offset, long line, long column) implements Serializable {}

    private final long offset;
    private final long line;
    private final long column;
    private final String[] expected;
    private final OpenRule[] rules;
    private final String message;

    ParseError(long offset, long line, long column, List<String> expected, List<OpenRule> rules, String message) {
        this.offset = offset;
        this.line = line;
        this.column = column;
        this.expected = expected.toArray(String[]::new);
        this.rules = rules.toArray(OpenRule[]::new);
        this.message = message;
    }

    /** Returns the place from 0, in the source's bytes, or in chars for a {@code CharSequence}. */
    public long offset() {
        return offset;
    }

    /** Returns the line from 1. Binary input is all one line, unless it is read by {@link Parser#lines}. */
    public long line() {
        return line;
    }

    /** Returns the column from 1, in code points; in bytes for binary input. */
    public long column() {
        return column;
    }

    /** Returns what could have come at this place. It is empty where a limit was met. */
    public List<String> expected() {
        return List.of(expected);
    }

    /** Returns the types, rules and components that were being matched, outermost first. */
    public List<OpenRule> rules() {
        return List.of(rules);
    }

    /** Returns the place and the cause on one line, then an excerpt with a caret. It is safe to print on a terminal. */
    public String message() {
        return message;
    }

    /** Returns {@link #message()}. */
    @Override
    public String toString() {
        return message;
    }
}
