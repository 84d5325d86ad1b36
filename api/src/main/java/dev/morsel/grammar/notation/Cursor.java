package dev.morsel.grammar.notation;

import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Span;

/** A position in grammar text, and the steps that every part of the notation shares. */
final class Cursor {
    static final int END = -1;
    private static final int MAX_DEPTH = 200;

    final String text;
    int position;
    private int depth;

    Cursor(String text) {
        this.text = text;
    }

    /** Returns the code point here, without skipping anything. */
    int peek() {
        return position < text.length() ? text.codePointAt(position) : END;
    }

    int take() {
        int taken = peek();
        position += taken == END ? 0 : Character.charCount(taken);
        return taken;
    }

    /** Skips blanks and comments, and returns the code point after them. */
    int peekToken() {
        while (true) {
            if (Character.isWhitespace(peek())) {
                take();
            } else if (text.startsWith("//", position)) {
                int newline = text.indexOf('\n', position);
                position = newline < 0 ? text.length() : newline;
            } else {
                return peek();
            }
        }
    }

    /** Returns where the next token starts. */
    int tokenStart() {
        peekToken();
        return position;
    }

    /** Takes {@code symbol} if it comes next; otherwise stays put, so that spans end at their last token. */
    boolean accept(String symbol) {
        int before = position;
        boolean found = text.startsWith(symbol, tokenStart());
        position = found ? position + symbol.length() : before;
        return found;
    }

    /** Takes {@code symbol} only if it touches what came before. */
    boolean acceptTouching(String symbol) {
        boolean found = text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    void expect(String symbol, String remedy) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'", remedy);
        }
    }

    static boolean startsName(int codePoint) {
        return codePoint != END && Character.isJavaIdentifierStart(codePoint);
    }

    static boolean continuesName(int codePoint) {
        return codePoint != END && Character.isJavaIdentifierPart(codePoint) && !Character.isISOControl(codePoint);
    }

    /** Takes letters, digits and underscores, perhaps none. */
    String word() {
        int start = position;
        while (continuesName(peek())) {
            take();
        }
        return text.substring(start, position);
    }

    /** Counts one more level of nesting, so that no text can exhaust the stack. */
    void descend() {
        if (++depth > MAX_DEPTH) {
            throw error(position, "the grammar nests more than " + MAX_DEPTH + " deep", "Name a part of it as a rule.");
        }
    }

    void ascend(int levels) {
        depth -= levels;
    }

    Span from(int start) {
        return new Span(text, start, position);
    }

    NotationException error(int start, String reason, String remedy) {
        return new NotationException(from(start), reason, remedy);
    }

    NotationException unexpected(String expected, String remedy) {
        int before = position;
        int start = tokenStart();
        int found = take();
        if (found == END) {
            position = text.substring(0, before).stripTrailing().length();
            return error(position, "expected " + expected + " but the grammar ends", remedy);
        }
        return error(
                start, "expected " + expected + " but found " + Printable.quote(Character.toString(found)), remedy);
    }
}
