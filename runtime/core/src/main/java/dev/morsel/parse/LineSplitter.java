package dev.morsel.parse;

import dev.morsel.support.Engine;
import dev.morsel.support.Scan;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Matches each line that is not blank. After a bad line, it goes on with the next. */
final class LineSplitter implements Splitter {
    private final Matching matching;
    private final Engine engine;
    private final Source source;

    /** Null while a bad line throws. */
    @Nullable
    Consumer<? super ParseError> onError;

    private long line = 1;
    private boolean afterReturn;

    /** Whether the rest of a line that was too long is still to be passed over. */
    private boolean discarding;

    LineSplitter(Matching matching, Source source) {
        this.matching = matching;
        engine = matching.engine;
        this.source = source;
        source.countNoLines();
    }

    @Override
    public boolean advance() {
        return ((source.next < source.quickEnd || prepare()) && matchInOnePass()) || findAndMatch();
    }

    /** Returns whether the next line may be matched in one pass. */
    private boolean prepare() {
        Source input = source;
        input.resume();
        if (matching.binary || discarding || (input.wholeLinesEnd <= input.next && !bufferWholeLine())) {
            return false;
        }
        afterReturn &= input.array[input.next] == '\n';
        input.allowQuick(afterReturn ? 0 : input.wholeLinesEnd);
        return true;
    }

    /**
     * Most lines are good, so the match itself can find their end; the rest are tried again. It is given whole lines
     * only, since code that has never run out of input is compiled tighter.
     */
    private boolean matchInOnePass() {
        Source input = source;
        int start = input.next;
        // A line that starts with a blank may be a blank line.
        if (input.array[start] <= ' ') {
            return false;
        }
        input.from = start;
        int end = engine.runLine(input.array, start, input.wholeLinesEnd, matching.startsLittle, input.surveyed);
        // Fields are read again, since a local costs more to keep across the call.
        start = input.from;
        if (end <= start || end == input.wholeLinesEnd || end - start > matching.maxRecordLength) {
            return false;
        }
        byte ending = input.array[end];
        if (ending == '\n') {
            input.to = end;
            input.line = line++;
            input.consumeTo(end + 1);
            return true;
        } else if (ending == '\r') {
            passLine(start, end);
            return true;
        }
        return false;
    }

    private boolean bufferWholeLine() {
        if (source.findWholeLines()) {
            return true;
        }
        fillLine();
        return source.findWholeLines();
    }

    private boolean findAndMatch() {
        Source input = source;
        while (true) {
            int end = Scan.lineEnd(input.array, input.next, input.limit);
            if (end == input.limit) {
                end = fillLine();
                if (input.next == input.limit) {
                    return false;
                }
            }
            int start = input.next;
            boolean wasDiscarding = discarding;
            passLine(start, end);
            if (wasDiscarding) {
                continue;
            }
            if (end - start > matching.maxRecordLength) {
                reject(matching.tooLong(input, "the line"));
            } else if (!isBlank(input.array, start, end)) {
                if (matching.run(input) == end) {
                    return true;
                }
                matching.engine.invalidate();
                reject(matching.error(input, matching.failure(input, true), Report.Extent.LINE));
            }
        }
    }

    /** Reads until a line end is buffered, or more than the longest line, or all there is; returns where it stopped. */
    private int fillLine() {
        while (source.limit - source.next <= matching.maxRecordLength) {
            int scanned = source.limit - source.next;
            if (!source.more()) {
                break;
            }
            int end = Scan.lineEnd(source.array, source.next + scanned, source.limit);
            if (end < source.limit) {
                return end;
            }
        }
        return source.limit;
    }

    private void reject(ParseError error) {
        if (onError == null) {
            throw new ParseException(error, null);
        }
        onError.accept(error);
    }

    private void passLine(int start, int end) {
        source.from = start;
        source.to = end;
        source.line = line;
        discarding = end == source.limit && !source.atEnd;
        if (end == source.limit) {
            afterReturn = false;
            source.quickEnd = 0;
            source.consumeTo(end);
            return;
        }
        boolean isReturn = source.array[end] == '\r';
        line += afterReturn && start == end && !isReturn ? 0 : 1;
        boolean isPair = isReturn && end + 1 < source.limit && source.array[end + 1] == '\n';
        afterReturn = isReturn && !isPair;
        if (afterReturn) {
            source.quickEnd = 0;
        }
        source.consumeTo(isPair ? end + 2 : end + 1);
    }

    private static boolean isBlank(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at == end;
    }
}
