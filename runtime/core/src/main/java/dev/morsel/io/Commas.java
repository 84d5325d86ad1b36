package dev.morsel.io;

/** Judges a comma that touches the word before it, by looking ahead. Indexes count from that word's first byte. */
final class Commas {
    /** What a comma is, or could be. */
    enum Verdict {
        /** It separates, and so do the text's other commas. */
        SEPARATOR,
        /** It separates, but that says nothing about other commas. */
        SEPARATOR_HERE,
        DECIMAL_MARK,
        THOUSANDS
    }

    /** After a doubt, the length of what could be one number. */
    int extent;

    private final TextInput input;
    private final int farthest;

    Commas(TextInput input, int farthest) {
        this.input = input;
        this.farthest = farthest;
    }

    Verdict judge(int comma, boolean real, boolean lineHasWord) {
        if (isGap(input.peek(comma + 1))) {
            return Verdict.SEPARATOR_HERE;
        }
        boolean decimal = couldBeDecimalMark(comma);
        // Integers have no decimal mark, so there only a line that also separates in another way raises doubt.
        if (decimal && (real || lineHasWord || hasMoreInLine())) {
            return Verdict.DECIMAL_MARK;
        }
        // Rows such as 100,200,300 are too common to doubt without a further sign.
        if (couldMarkThousands(comma) && (lineHasWord || hasMoreInLine() || hasPaddedGroup(comma))) {
            return Verdict.THOUSANDS;
        }
        return decimal ? Verdict.SEPARATOR_HERE : Verdict.SEPARATOR;
    }

    /** As in 12,5 or 1.234,5e3. */
    private boolean couldBeDecimalMark(int comma) {
        int start = afterSign(0);
        int digits = digitsEnd(start);
        extent = digitsEnd(comma + 1);
        if (digits == start || groupsEnd(start, '.') != comma || extent == comma + 1) {
            return false;
        }
        if ((input.peek(extent) | 0x20) == 'e') {
            extent = digitsEnd(afterSign(extent + 1));
        }
        return standsAlone();
    }

    /** As in 1,234,567.5. */
    private boolean couldMarkThousands(int comma) {
        extent = groupsEnd(afterSign(0), ',');
        if (extent <= comma) {
            return false;
        }
        if (input.peek(extent) == '.') {
            extent = digitsEnd(extent + 1);
        }
        return standsAlone();
    }

    private boolean hasPaddedGroup(int comma) {
        for (int at = comma; at < extent; at++) {
            if (input.peek(at) == ',' && input.peek(at + 1) == '0') {
                return true;
            }
        }
        return false;
    }

    private boolean standsAlone() {
        int next = input.peek(extent);
        return next == ',' ? isBlank(input.peek(extent + 1)) : next == ';' || isGap(next);
    }

    private boolean hasMoreInLine() {
        int at = extent;
        while (at < farthest && isBlank(input.peek(at))) {
            at++;
        }
        return !isGap(input.peek(at));
    }

    /** Returns the end of digits and of any groups of three that {@code mark} joins to them. */
    private int groupsEnd(int start, char mark) {
        int at = digitsEnd(start);
        boolean grouped = at > start && at - start <= 3 && input.peek(start) != '0';
        while (grouped && input.peek(at) == mark && digitsEnd(at + 1) == at + 4) {
            at += 4;
        }
        return at;
    }

    private int digitsEnd(int from) {
        int at = from;
        while (at < farthest && input.peek(at) >= '0' && input.peek(at) <= '9') {
            at++;
        }
        return at;
    }

    private int afterSign(int at) {
        return input.peek(at) == '-' || input.peek(at) == '+' ? at + 1 : at;
    }

    private static boolean isGap(int next) {
        return next < 0 || next == '\n' || next == '\r' || isBlank(next);
    }

    static boolean isBlank(int next) {
        return next == ' ' || next == '\t';
    }
}
