package dev.morsel.parse;

import dev.morsel.internal.vm.Failure;
import dev.morsel.support.Engine;
import dev.morsel.support.Scan;

/**
 * Matches records that lie back to back. A match that runs out of input is made again once there is more. Where that
 * would grow quadratic, as with one-byte chunks, a {@link Scout} takes over until the record is all there.
 */
final class RecordSplitter implements Splitter {
    /** Matching again is cheaper than the scout until it has read the record this many times over. */
    private static final int RETRY_FACTOR = 8;

    private static final int RETRY_HEAD_START = 256;
    private static final int MAX_SHORT_RECORD = 4096;
    private static final int UNDECIDED = Integer.MIN_VALUE;

    private final Matching matching;
    private final Engine engine;
    private final Source source;
    private final Scout scout;

    /** Whether the last record was short and no other is under way, so that a try that runs out costs little. */
    private boolean hopeful;

    /** How many bytes must be buffered before another try can end differently. */
    private long needed;

    private long spent;
    private int knownBlank;

    RecordSplitter(Matching matching, Source source) {
        this.matching = matching;
        engine = matching.engine;
        this.source = source;
        scout = new Scout(matching);
    }

    /** Forgets any record that was under way. */
    void restart() {
        abandonHope();
        needed = 0;
        spent = 0;
        knownBlank = 0;
        scout.stop();
    }

    @Override
    public boolean advance() {
        Source input = source;
        if (input.next < input.quickEnd || prepare()) {
            // A failure here is never explained, but made again.
            int end = engine.run(input.array, input.next, input.limit, matching.startsLittle);
            int start = input.next;
            if (end > start && end - start <= matching.maxRecordLength && engine.wanted() == 0) {
                input.from = start;
                input.to = end;
                input.consumeTo(end);
                return true;
            }
        }
        abandonHope();
        return advanceByOne();
    }

    /** Returns whether the next record is worth a try on what is buffered. */
    private boolean prepare() {
        source.resume();
        if (!hopeful || source.next >= source.limit) {
            return false;
        }
        source.allowQuick(source.limit);
        return true;
    }

    private void abandonHope() {
        hopeful = false;
        source.quickEnd = 0;
    }

    private boolean advanceByOne() {
        needed = Math.max(needed, 1);
        while (awaitNeeded() && source.next < source.limit) {
            int end = attempt();
            if (end > source.from) {
                return accept(end);
            } else if (end == UNDECIDED) {
                continue;
            }
            if (!isBlankSoFar()) {
                reject(end);
            } else if (source.atEnd && source.to == source.limit) {
                source.consumeTo(source.limit);
                restart();
            } else {
                need(source.to - source.from + 1L);
            }
        }
        engine.invalidate();
        return false;
    }

    /** Matches one record at the source's start, even an empty one. */
    void matchPrefix() {
        restart();
        while (awaitNeeded()) {
            int end = attempt();
            if (end >= 0) {
                accept(end);
                return;
            } else if (end != UNDECIDED) {
                reject(end);
            }
        }
    }

    /** Matches all of the source as one record. */
    void matchAll() {
        needed = matching.maxRecordLength + 1L;
        awaitNeeded();
        source.from = source.next;
        source.to = source.limit;
        if (source.to - source.from > matching.maxRecordLength) {
            throw new ParseException(matching.tooLong(source, "the input"), null);
        }
        if (matching.run(source) != source.to) {
            engine.invalidate();
            throw new ParseException(matching.error(source, matching.failure(source, true), Report.Extent.INPUT), null);
        }
    }

    /** Returns false if what is needed has yet to be fed. */
    private boolean awaitNeeded() {
        while (source.limit - source.next < needed) {
            if (!source.more()) {
                return source.atEnd;
            }
        }
        return true;
    }

    /** Returns the end of a match, another negative number for none, or {@link #UNDECIDED}. */
    private int attempt() {
        Source input = source;
        int start = input.next;
        int length = (int) Math.min(input.limit - start, matching.maxRecordLength + 1L);
        input.from = start;
        input.to = start + length;
        boolean scouted = scout.isActive() && !input.atEnd;
        long scoutNeeds = scouted ? scout.see(input.array, start, length) : 0;
        if (scoutNeeds != 0) {
            need(scoutNeeds);
            return UNDECIDED;
        }
        int end = matching.run(input);
        if (engine.wanted() == 0 || scouted) {
            return end;
        }
        need(engine.wanted() - start);
        if (input.atEnd) {
            return end;
        }
        spent += length;
        if (spent > (long) RETRY_FACTOR * length + RETRY_HEAD_START) {
            scout.start();
        }
        return UNDECIDED;
    }

    /** One byte past the limit may be looked at, to see that a record ends. */
    private void need(long length) {
        if (length > matching.maxRecordLength + 1L) {
            throw tooLong();
        }
        needed = length;
    }

    private boolean accept(int end) {
        if (end - source.from > matching.maxRecordLength) {
            throw tooLong();
        }
        source.to = end;
        source.consumeTo(end);
        restart();
        hopeful = end - source.from <= MAX_SHORT_RECORD;
        return true;
    }

    /** Throws, unless the character to blame has not all arrived. The source stays at the record's start. */
    private void reject(int end) {
        engine.invalidate();
        Failure failure = matching.failure(source, end >= 0);
        int at = failure.position();
        boolean hasArrived = at == source.to
                ? failure.found() != Failure.Found.INPUT
                : matching.binary || Scan.codePoint(source.array, at, source.to) != Scan.CUT_SHORT;
        if (!hasArrived && !source.atEnd) {
            need(source.to - source.from + 1L);
            return;
        }
        restart();
        throw new ParseException(matching.error(source, failure, Report.Extent.STREAM), null);
    }

    /** Blank lines at the end of a text are no record. */
    private boolean isBlankSoFar() {
        for (; !matching.binary && source.from + knownBlank < source.to; knownBlank++) {
            byte next = source.array[source.from + knownBlank];
            if (next != '\n' && next != '\r' && next != ' ' && next != '\t') {
                return false;
            }
        }
        return !matching.binary;
    }

    private ParseException tooLong() {
        engine.invalidate();
        restart();
        return new ParseException(matching.tooLong(source, "the record"), null);
    }
}
