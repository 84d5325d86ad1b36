package dev.morsel.parse;

import dev.morsel.support.Scan;

/** A line and a column, moved along by the bytes that it is shown. */
final class Place {
    long line = 1;
    long column = 1;
    private boolean afterReturn;

    Place moveTo(long line, long column) {
        this.line = line;
        this.column = column;
        afterReturn = false;
        return this;
    }

    Place moveTo(Place other) {
        moveTo(other.line, other.column).afterReturn = other.afterReturn;
        return this;
    }

    void advance(byte[] bytes, int from, int to, boolean binary) {
        if (binary) {
            column += to - from;
        } else if (from < to) {
            line += Scan.countLineEnds(bytes, from, to, afterReturn);
            int lineStart = lineStart(bytes, from, to);
            column = (lineStart > from ? 1 : column) + Scan.countCodePoints(bytes, lineStart, to);
            afterReturn = bytes[to - 1] == '\r';
        }
    }

    /** Returns the index after the last line end in a range, or {@code from}. */
    static int lineStart(byte[] bytes, int from, int to) {
        int at = to;
        while (at - from >= Long.BYTES && Scan.firstBelow(Scan.wholeWord(bytes, at - Long.BYTES), '\r' + 1) == 0) {
            at -= Long.BYTES;
        }
        while (at > from && !Scan.isLineEnd(bytes[at - 1])) {
            at--;
        }
        return at;
    }
}
