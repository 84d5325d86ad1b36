package dev.morsel.support;

import static dev.morsel.support.Scan.HIGH;
import static dev.morsel.support.Scan.roughlyBelow;

import org.jspecify.annotations.Nullable;

/** The steps over quoted strings. */
public abstract class Quotes extends Input {
    /** The most bytes that {@link #survey} takes. */
    public static final int MAX_SURVEY = Survey.MAX_LENGTH;

    /** Whether the input lies in the last survey. */
    boolean surveyed;

    private boolean hasQuotes;
    private @Nullable Survey survey;

    Quotes() {}

    /** Returns whether the input has had strings that a survey would have served. */
    public final boolean wantsSurvey() {
        return hasQuotes;
    }

    /** Finds ahead of time where strings may stop in whole lines, which must not change until they are matched. */
    public final void survey(byte[] bytes, int from, int to) {
        if (survey == null) {
            survey = new Survey();
        }
        survey.make(bytes, from, to);
    }

    /** Steps over a JSON string, leaving its escapes' style in {@link #value}. */
    protected final int quotedJson(int start) {
        if (peek(start) != '"') {
            return ~start;
        }
        value = Text.PLAIN;
        int p = skipPlain(start + 1);
        return p < end && in[p] == '"' ? p + 1 : restOfJson(p);
    }

    private int restOfJson(int from) {
        int p = skipToQuoteOrBackslash(from);
        while (peek(p) != '"') {
            if (peek(p) == '\\') {
                value = Text.JSON;
                p = jsonEscape(p);
            } else {
                p = wideCharacter(p);
            }
            if (p < 0) {
                return p;
            }
            p = skipToQuoteOrBackslash(p);
        }
        return p + 1;
    }

    /** Steps over a string in which a backslash protects the next character, like {@link #quotedJson}. */
    protected final int quotedBackslash(int start) {
        if (peek(start) != '"') {
            return ~start;
        }
        value = Text.PLAIN;
        int p = skipPlain(start + 1);
        return p < end && in[p] == '"' ? p + 1 : restOfBackslash(p);
    }

    private int restOfBackslash(int from) {
        int p = skipToQuoteOrBackslash(from);
        while (peek(p) != '"') {
            if (peek(p) == '\\') {
                value = Text.BACKSLASH;
                p++;
            }
            if ((p = anyCharacter(p)) < 0) {
                return p;
            }
            p = skipToQuoteOrBackslash(p);
        }
        return p + 1;
    }

    /** Steps over a string in which a quote is doubled, like {@link #quotedJson}. */
    protected final int quotedCsv(int start) {
        if (peek(start) != '"') {
            return ~start;
        }
        value = Text.PLAIN;
        int p = start + 1;
        while (true) {
            p = skipToQuote(p);
            if (peek(p) != '"') {
                if ((p = anyCharacter(p)) < 0) {
                    return p;
                }
            } else if (peek(p + 1) == '"') {
                value = Text.CSV;
                p += 2;
            } else {
                return p + 1;
            }
        }
    }

    private int anyCharacter(int p) {
        return atEnd(p) ? ~p : in[p] >= 0 ? p + 1 : wideCharacter(p);
    }

    /** Like {@link #skipToQuoteOrBackslash}, but it may stop early. */
    private int skipPlain(int from) {
        if (surveyed && survey != null) {
            return survey.nextStop(from);
        }
        hasQuotes = true;
        return skipPlain(in, from, end);
    }

    private static int skipPlain(byte[] in, int from, int end) {
        int limit = Math.min(end, in.length - (2 * Long.BYTES - 1));
        int p = from;
        for (; Scan.isBefore(p, limit); p += 2 * Long.BYTES) {
            long stops = Survey.stopsIn(Scan.wholeWord(in, p));
            if (stops != 0) {
                return p + Scan.first(stops);
            }
            stops = Survey.stopsIn(Scan.wholeWord(in, p + Long.BYTES));
            if (stops != 0) {
                return p + Long.BYTES + Scan.first(stops);
            }
        }
        return p;
    }

    /** Also stops at a control character or a high byte, and may give a position past the end. */
    private int skipToQuoteOrBackslash(int from) {
        for (int p = from; Scan.isBefore(p, end); p += Long.BYTES) {
            long stops = Survey.stopsIn(Scan.inputWord(in, p));
            if (stops != 0) {
                return p + Scan.first(stops);
            }
        }
        return end;
    }

    private int skipToQuote(int from) {
        byte[] bytes = in;
        int to = end;
        for (int p = from; Scan.isBefore(p, to); p += Long.BYTES) {
            long word = Scan.inputWord(bytes, p);
            long stops = (roughlyBelow(word ^ Scan.ONES * 2, ' ' + 1) | word) & HIGH;
            if (stops != 0) {
                return p + Scan.first(stops);
            }
        }
        return to;
    }

    private int jsonEscape(int p) {
        int kind = peek(p + 1);
        if (kind != 'u') {
            return kind >= 0 && "\"\\/bfnrt".indexOf(kind) >= 0 ? p + 2 : ~p;
        }
        int unit = escapedUnit(p);
        if (unit < 0 || Character.isLowSurrogate((char) unit)) {
            return ~p;
        } else if (!Character.isHighSurrogate((char) unit)) {
            return p + 6;
        }
        int low = escapedUnit(p + 6);
        return low >= 0 && Character.isLowSurrogate((char) low) ? p + 12 : ~p;
    }

    private int escapedUnit(int p) {
        int unit = peek(p) == '\\' && peek(p + 1) == 'u' ? 0 : -1;
        for (int i = 2; i < 6 && unit >= 0; i++) {
            int digit = Decimals.digitValue(peek(p + i));
            unit = digit < 16 ? unit << 4 | digit : -1;
        }
        return unit;
    }
}
