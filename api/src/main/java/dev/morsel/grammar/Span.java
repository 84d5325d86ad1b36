package dev.morsel.grammar;

/** A range of a grammar's text, for carets and for quoting it in messages. */
public record Span(String source, int start, int end) {
    /** The most of a line that an excerpt shows on each side of the span's start. */
    private static final int CONTEXT = 120;

    /** Returns a span over all of {@code text}, for something that the user did not write. */
    public static Span of(String text) {
        return new Span(text, 0, text.length());
    }

    /** Returns the span from the start of this one to the end of {@code last}. */
    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    /** Returns whether {@code other} lies within this range of the same text. */
    public boolean contains(Span other) {
        return start <= other.start && other.end <= end && source.equals(other.source);
    }

    /** Returns the text in the range, on one line. */
    public String text() {
        String text = source.substring(start, end);
        return Printable.escape(text.indexOf('\n') < 0 ? text : text.replaceAll("\\s*\\n\\s*(?=\\S\\S)", " "));
    }

    /** Returns the line that the span starts on, and under it a caret line. */
    public String excerpt() {
        int lineStart = Math.max(source.lastIndexOf('\n', start - 1) + 1, wholeCharacter(start - CONTEXT));
        int newline = source.indexOf('\n', start);
        int lineEnd = Math.min(newline < 0 ? source.length() : newline, wholeCharacter(start + CONTEXT));
        String before = Printable.escape(source.substring(lineStart, start));
        String marked = Printable.escape(source.substring(start, Math.min(end, lineEnd)));
        return Printable.escape(source.substring(lineStart, lineEnd))
                + "\n"
                + " ".repeat(before.codePointCount(0, before.length()))
                + "^".repeat(Math.max(1, marked.codePointCount(0, marked.length())));
    }

    private int wholeCharacter(int index) {
        return (index > 0 && index < source.length() && Character.isLowSurrogate(source.charAt(index)))
                ? index - 1
                : index;
    }

    @Override
    public String toString() {
        return text();
    }
}
