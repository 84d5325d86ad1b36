package dev.morsel.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.FedWindow;
import dev.morsel.internal.io.Utf8Window;
import dev.morsel.internal.vm.Failure;
import dev.morsel.io.ByteReader;
import dev.morsel.io.ReadException;
import dev.morsel.support.ByteWindow;
import dev.morsel.support.Engine;
import dev.morsel.support.Regions;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A parser's window on a stream, kept from one stream to the next. The bytes from {@link #next} to {@link #limit} are
 * unread. The window underneath learns what was read only when it has to move, so a record costs it nothing.
 */
final class Source extends Subject {
    private static final byte[] NO_BYTES = {};
    private static final int LEAST_LIMIT = 1 << 16;

    /** The reader for sources that are not one. */
    final ByteReader ownReader = new ByteReader();

    int next;
    int limit;

    /** Whether nothing comes after {@link #limit}. */
    boolean atEnd;

    /** Counts the streams, so that whoever reads an earlier one can tell that it is over. */
    int epoch;

    private final Matching matching;
    private final Utf8Window text = new Utf8Window();
    private final FedWindow fedBytes = new FedWindow();
    private final Place place = new Place();
    private final Place recordPlace = new Place();
    private ByteWindow window = fedBytes;
    private boolean decodes;
    private boolean fed;
    private boolean borrowed;
    private boolean countsLines;

    /** The index of the window's first unread byte, and its offset. */
    private int base;

    private long baseOffset;

    /** The index that {@link #place} stands at. */
    private int counted;

    /** The index after a line end that is buffered, or 0 until {@link #findWholeLines} has looked. */
    int wholeLinesEnd;

    /** Whether the engine has surveyed the lines up to there. */
    boolean surveyed;

    /** The line of the current record, where the caller counts lines. */
    long line;

    Source(Matching matching) {
        this.matching = matching;
    }

    static byte[] arrayOf(Slice buffered) {
        byte[] bytes = Regions.array(buffered);
        return bytes == null ? NO_BYTES : bytes;
    }

    /** Starts on a reader. Only at its very start can a byte-order mark stand. */
    @SuppressWarnings("ReferenceEquality")
    void open(ByteReader reader, @Nullable Charset charset, boolean findsCharset) {
        borrowed = reader != ownReader;
        decodes = findsCharset && !matching.binary && (charset != null || reader.position() == 0);
        begin(decodes ? text.reset(reader, charset) : reader, false);
    }

    void openForFeeding(@Nullable Charset charset) {
        borrowed = false;
        decodes = !matching.binary;
        fedBytes.reset();
        begin(decodes ? text.resetForFeeding(charset) : fedBytes, true);
    }

    /** Stops counting lines, for a caller that sets {@link #line} for each record. */
    void countNoLines() {
        countsLines = false;
    }

    /** Sets {@link #wholeLinesEnd}, and returns whether a whole line is unread. */
    boolean findWholeLines() {
        // The owner of a borrowed reader could change its bytes after a survey.
        if (!borrowed && matching.engine.wantsSurvey()) {
            wholeLinesEnd = Place.lineStart(array, next, next + Math.min(limit - next, Engine.MAX_SURVEY));
            surveyed = wholeLinesEnd > next;
            if (surveyed) {
                matching.engine.survey(array, next, wholeLinesEnd);
                return true;
            }
        }
        surveyed = false;
        wholeLinesEnd = Place.lineStart(array, next, limit);
        return wholeLinesEnd > next;
    }

    /** Appends a chunk, or with null says that none will follow. */
    void feed(@Nullable Slice chunk) {
        release();
        if (chunk == null) {
            atEnd = true;
            if (decodes) {
                text.end();
            }
        } else if (decodes) {
            text.feed(chunk);
        } else {
            fedBytes.feed(chunk);
        }
        refresh();
    }

    /** Reads at least one more byte, which moves every index, or returns false: at the end, or until more is fed. */
    boolean more() {
        if (fed || atEnd) {
            return false;
        }
        release();
        ownReader.limit((int) Math.min(Integer.MAX_VALUE, Math.max(LEAST_LIMIT, matching.maxRecordLength + 1L)));
        try {
            atEnd = !window.fill();
        } catch (ReadException e) {
            refresh();
            Failure failure = Failure.at(from, "the record is too long for its reader: " + e.getMessage());
            throw new ParseException(matching.error(this, failure, Report.Extent.STREAM), e);
        } catch (RuntimeException e) {
            refresh();
            throw e;
        }
        refresh();
        return !atEnd;
    }

    /** Lets records that start before {@code end} be matched at once. A borrowed reader must be asked each time. */
    void allowQuick(int end) {
        matching.takeUp(this);
        quickEnd = borrowed ? 0 : end;
    }

    /** Catches up with whatever the owner of a borrowed reader has done with it since the last record. */
    @SuppressWarnings("ReferenceEquality")
    void resume() {
        if (borrowed && isVerbatim()) {
            atEnd = false;
            Slice buffered = window.buffered();
            if (window.position() != baseOffset
                    || arrayOf(buffered) != array
                    || Regions.offset(buffered) != next
                    || buffered.length() != limit - next) {
                refresh();
            }
        }
    }

    /** Moves past a record, and leaves a borrowed reader right after it. */
    void consumeTo(int index) {
        next = index;
        if (borrowed && isVerbatim()) {
            if (countsLines) {
                recordPlace.moveTo(startPlace());
            }
            release();
        }
    }

    @Override
    long startOffset() {
        return baseOffset + (isVerbatim() ? from - base : text.sourceLength(0, from - base));
    }

    @Override
    Place startPlace() {
        if (!countsLines) {
            return recordPlace.moveTo(line, 1);
        } else if (counted > from) {
            return recordPlace;
        }
        place.advance(array, counted, from, matching.binary);
        counted = from;
        return place;
    }

    @Override
    long sourceLength(int first, int last) {
        return isVerbatim() ? last - first : text.sourceLength(first - base, last - base);
    }

    @Override
    Charset charset() {
        return decodes ? text.charset() : UTF_8;
    }

    private boolean isVerbatim() {
        return !decodes || text.charset().equals(UTF_8);
    }

    private void begin(ByteWindow opened, boolean isFed) {
        epoch++;
        matching.engine.invalidate();
        window = opened;
        fed = isFed;
        atEnd = false;
        countsLines = true;
        line = 1;
        recordPlace.moveTo(1, 1);
        refresh();
        place.moveTo(1, matching.binary ? baseOffset + 1 : 1);
    }

    private void release() {
        if (countsLines) {
            place.advance(array, counted, next, matching.binary);
        }
        if (next > base) {
            window.skip(next - base);
        }
        baseOffset = window.position();
        base = next;
        counted = next;
    }

    private void refresh() {
        matching.engine.invalidate();
        Slice buffered = window.buffered();
        array = arrayOf(buffered);
        base = Regions.offset(buffered);
        baseOffset = window.position();
        next = base;
        counted = base;
        limit = base + buffered.length();
        wholeLinesEnd = 0;
        quickEnd = 0;
        from = base;
        to = limit;
    }
}
