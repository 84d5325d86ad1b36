package dev.morsel.io;

import dev.morsel.bytes.Slice;
import dev.morsel.grammar.Printable;
import dev.morsel.io.NumberReader.Comma;
import dev.morsel.io.Numerals.Outcome;
import dev.morsel.support.Scan;

/** Finds the numbers of a text, and their lines and columns. A word that fails is not consumed. */
final class NumberScanner {
    private static final int LONGEST_WORD = 16 * 1024;
    private static final int LONGEST_QUOTE = 40;
    private static final int SHORT_WORD = 32;
    private static final long WORD_ENDS = 1L << ' ' | 1L << '\t' | 1L << '\n' | 1L << '\r' | 1L << ',' | 1L << ';';

    final TextInput input = new TextInput();

    Comma comma = Comma.UNKNOWN;
    boolean unsigned;
    boolean tabsAsBlanks;
    long line;
    long column;

    private final Numerals numerals = new Numerals();
    private final Commas commas = new Commas(input, LONGEST_WORD);
    private byte[] withPoint = Source.NO_BYTES;

    /** Whether the text has shown a comma between two numbers that could not be a decimal mark. */
    private boolean commasSeparate;
    /** Whether a word came since the last comma, semicolon or line end, so that one more may follow. */
    private boolean afterWord;

    /** Whether a tab came since the last word or line end. */
    private boolean afterTab;

    private boolean afterReturn;
    private boolean lineHasWord;
    /** Whether the source is text, whose offsets count chars. */
    private boolean countsChars;
    /** How many more bytes than chars the text before the position took. */
    private long extraBytes;

    void reset(ByteReader source, boolean text) {
        input.reset(source);
        line = 1;
        column = 1;
        commasSeparate = false;
        afterWord = false;
        afterTab = false;
        afterReturn = false;
        lineHasWord = false;
        countsChars = text;
        extraBytes = text && source.peekSlice(0, 3).contentEquals("\uFEFF") ? 2 : 0;
    }

    /** Skips separators, and line ends too if {@code acrossLines}. Returns whether a word, or a gap for one, is next. */
    boolean advance(boolean acrossLines) {
        // Nearly always one blank is next, and then a number.
        int at = input.next;
        if (at + 1 < input.end && input.array[at] == ' ' && startsNumber(input.array[at + 1])) {
            input.next = at + 1;
            column++;
            afterReturn = false;
            return true;
        }
        return skipSeparators(acrossLines);
    }

    /** Consumes the next number, and returns its bits. */
    long read(NumberType type) {
        boolean atNumber = input.next < input.end && startsNumber(input.array[input.next]) && !afterReturn;
        if (!atNumber && !advance(true)) {
            throw error("truncated: wanted " + type.noun + ", but the input ends");
        }
        int length = wordLength();
        if (length == 0) {
            throw error("a number is missing before this "
                    + (input.peek(0) == '\t'
                            ? "tab; if tabs only align the text, say tabsAsBlanks(true)"
                            : "'" + (char) input.peek(0) + "'"));
        }
        int stop = input.next + length;
        if (stop < input.end && input.array[stop] == ',' && comma == Comma.UNKNOWN && !commasSeparate) {
            judgeComma(length, type);
        }
        byte[] text = comma == Comma.DECIMAL_MARK ? withPoint(length) : input.array;
        int from = comma == Comma.DECIMAL_MARK ? 0 : input.next;
        Outcome outcome = type.isReal()
                ? numerals.real(text, from, from + length, type == NumberType.FLOAT)
                : numerals.integer(text, from, from + length, type, unsigned);
        if (outcome != Outcome.NUMBER) {
            throw refusal(outcome, length, type);
        }
        input.next += length;
        column += length;
        endWord();
        return numerals.value;
    }

    /** Consumes the next word, whatever it is, or the gap where one is missing. */
    void skipWord() {
        if (!advance(true)) {
            throw error("truncated: wanted a word to skip, but the input ends");
        }
        for (int next; (next = input.peek(0)) >= 0 && !endsWord(next); ) {
            pass(next);
        }
        endWord();
    }

    /** Consumes the rest of the line, and its end. */
    void skipLine() {
        afterReturn = false;
        int next;
        while ((next = input.peek(0)) >= 0 && next != '\n' && next != '\r') {
            pass(next);
        }
        if (next >= 0) {
            passLineEnd(next);
            input.next++;
        }
        if (next == '\r' && input.peek(0) == '\n') {
            passLineEnd('\n');
            input.next++;
        }
    }

    private boolean skipSeparators(boolean acrossLines) {
        for (int next; (next = input.peek(0)) >= 0; input.next++) {
            if (next == '\n' || next == '\r') {
                if (!acrossLines) {
                    return false;
                }
                passLineEnd(next);
                continue;
            }
            afterReturn = false;
            if (isListMark(next) && afterWord) {
                afterWord = false;
            } else if (!Commas.isBlank(next) || (next == '\t' && endsEmptyField())) {
                return true;
            }
            afterTab |= next == '\t';
            column++;
        }
        return false;
    }

    /** Judges the tab that is next. After a comma or semicolon it is only padding, and so it is on a blank line. */
    private boolean endsEmptyField() {
        if (tabsAsBlanks) {
            return false;
        }
        if (lineHasWord) {
            return afterWord && afterTab;
        }
        // A line's first tab speaks for the rest, or a long blank line would be searched once for each.
        if (afterTab) {
            return false;
        }
        int distance = 1;
        while (distance < LONGEST_WORD && Commas.isBlank(input.peek(distance))) {
            distance++;
        }
        int next = input.peek(distance);
        return next >= 0 && next != '\n' && next != '\r';
    }

    private void endWord() {
        afterWord = true;
        afterTab = false;
        lineHasWord = true;
    }

    private void passLineEnd(int end) {
        line += end == '\n' && afterReturn ? 0 : 1;
        column = 1;
        afterReturn = end == '\r';
        afterWord = false;
        afterTab = false;
        lineHasWord = false;
    }

    private void pass(int next) {
        boolean continues = (next & 0xC0) == 0x80;
        column += continues ? 0 : 1;
        extraBytes += !countsChars ? 0 : continues ? 1 : next >= 0xF0 ? -1 : 0;
        input.next++;
    }

    /** Fills until the next word and the byte after it are at hand, and returns its length. */
    private int wordLength() {
        byte[] array = input.array;
        int from = input.next;
        if (input.end - from > SHORT_WORD && comma != Comma.DECIMAL_MARK) {
            // Whatever ends a word is a semicolon, or a comma or below it, which of a number's bytes only '+' is.
            for (int at = from; at < from + SHORT_WORD; at += Long.BYTES) {
                long word = Scan.word(array, at);
                long marks = Scan.firstBelow(word, ',' + 1) | Scan.firstEqual(word, ';');
                if (marks != 0) {
                    int stop = at + Scan.first(marks);
                    return (WORD_ENDS >>> array[stop] & 1) != 0 ? stop - from : wordLength(stop - from);
                }
            }
        }
        return wordLength(0);
    }

    private int wordLength(int known) {
        int length = known;
        for (int next; length <= LONGEST_WORD && (next = input.peek(length)) >= 0 && !endsWord(next); ) {
            length++;
        }
        if (length > LONGEST_WORD) {
            throw error(quote(length) + " is longer than the " + LONGEST_WORD + " bytes that a number may take");
        }
        return length;
    }

    /** Refuses the comma after the next word if the two sides of it could be one number, or else learns from it. */
    private void judgeComma(int length, NumberType type) {
        Commas.Verdict verdict = commas.judge(length, type.isReal(), lineHasWord);
        if (verdict == Commas.Verdict.DECIMAL_MARK) {
            throw error("the comma in " + quote(commas.extent) + " could be a decimal mark or separate two numbers;"
                    + " say which with comma(DECIMAL_MARK) or comma(SEPARATOR)");
        }
        if (verdict == Commas.Verdict.THOUSANDS) {
            throw error("a comma in " + quote(commas.extent) + " could mark thousands or separate two numbers;"
                    + " remove such marks, or say comma(SEPARATOR)");
        }
        commasSeparate = verdict == Commas.Verdict.SEPARATOR;
    }

    /** Returns the next word with its comma and point exchanged, so that a point, which may mark thousands, is junk. */
    private byte[] withPoint(int length) {
        if (withPoint.length < length) {
            withPoint = new byte[2 * length];
        }
        for (int i = 0; i < length; i++) {
            byte next = input.array[input.next + i];
            withPoint[i] = next == ',' ? (byte) '.' : next == '.' ? (byte) ',' : next;
        }
        return withPoint;
    }

    private boolean isListMark(int next) {
        return next == ';' || (next == ',' && comma != Comma.DECIMAL_MARK);
    }

    private boolean endsWord(int next) {
        return Commas.isBlank(next) || next == '\n' || next == '\r' || isListMark(next);
    }

    private static boolean startsNumber(int next) {
        return next >= '-' && next <= '9';
    }

    private ReadException refusal(Outcome outcome, int length, NumberType type) {
        if (outcome != Outcome.OVERFLOW) {
            return error(
                    quote(length) + (outcome == Outcome.FRACTION ? " is not whole, so not " : " is not ") + type.noun);
        }
        String range = type.isReal()
                ? ""
                : (unsigned ? " without a sign: " : ": ") + type.min(unsigned) + " to "
                        + Long.toUnsignedString(type.max(unsigned));
        return error(quote(length) + " overflows " + type.noun + range);
    }

    private String quote(int length) {
        Slice start = new Slice().wrap(input.array, input.next, Math.min(length, LONGEST_QUOTE));
        return "'" + Printable.escape(start.toString()) + (length > LONGEST_QUOTE ? "...'" : "'");
    }

    private ReadException error(String problem) {
        return new ReadException(problem, input.position() - extraBytes, line, column);
    }
}
