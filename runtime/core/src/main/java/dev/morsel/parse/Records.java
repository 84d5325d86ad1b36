package dev.morsel.parse;

import dev.morsel.io.ByteReader;
import java.io.Closeable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The records of a source, parsed one at a time in constant memory. They can be iterated once. Every element is the
 * same view, which is valid until the iterator is asked for another.
 *
 * <p>A bad record throws {@link ParseException}, and a source that fails throws {@link java.io.UncheckedIOException}.
 * Closing closes the source; a file that the parser opened is also closed at its end.
 *
 * @param <V> the view
 */
public abstract sealed class Records<V extends View> implements Iterable<V>, Closeable {
    private static final long NO_EPOCH = Long.MIN_VALUE;

    private final Parser<V, ?> parser;
    private final Source source;
    private final Splitter splitter;
    private final ByteReader reader;
    private final boolean closesAtEnd;
    private final int epoch;

    /** The epoch while there may be more records, so that one comparison tells that all is well. */
    private long liveEpoch;

    private boolean iterated;
    private boolean ready;
    private boolean ended;
    private boolean closed;

    private Records(Parser<V, ?> parser, Source source, Splitter splitter, ByteReader reader, boolean closesAtEnd) {
        this.parser = parser;
        this.source = source;
        this.splitter = splitter;
        this.reader = reader;
        this.closesAtEnd = closesAtEnd;
        epoch = source.epoch;
        liveEpoch = epoch;
    }

    /**
     * Reports each bad line to {@code handler} and goes on with the next, and returns this.
     *
     * @throws IllegalStateException unless these are {@link Parser#lines}: after any other bad record, nothing tells
     *     where the next one starts
     */
    public Records<V> onError(Consumer<? super ParseError> handler) {
        if (!(splitter instanceof LineSplitter lines)) {
            throw new IllegalStateException("only lines(...) can go on after a bad record");
        }
        lines.onError = Objects.requireNonNull(handler, "handler");
        return this;
    }

    /**
     * Iterates records that are yours to keep, in place of the view. {@link Of} gives their type. One whose constructor
     * or user's type throws is a bad record like any other.
     */
    public abstract Iterable<?> toRecords();

    /** Returns the offset in the source at which the current record starts. */
    public final long offset() {
        checkOpen();
        return source.startOffset();
    }

    /** Returns the line on which the current record starts. */
    public final long line() {
        checkOpen();
        return source.startPlace().line;
    }

    @Override
    public final Iterator<V> iterator() {
        checkOpen();
        if (iterated) {
            throw new IllegalStateException("these records have been iterated; open the source again");
        }
        iterated = true;
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return ready || advance();
            }

            @Override
            public V next() {
                // Not hasNext(), so that the JIT sees that a for loop never advances here.
                if (!ready && !advance()) {
                    throw new NoSuchElementException("the source has no more records");
                }
                ready = false;
                return parser.view();
            }
        };
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public final void close() {
        boolean current = epoch == source.epoch;
        if (!closed && (current || reader != source.ownReader)) {
            closed = true;
            liveEpoch = NO_EPOCH;
            if (current) {
                parser.invalidate();
            }
            reader.close();
        }
    }

    /** Iterates what {@code build} makes of each view. A record that refuses its values is a bad record. */
    final <R> Iterator<R> built(Function<V, R> build) {
        Iterator<V> views = iterator();
        return new Iterator<>() {
            private @Nullable R next;

            @Override
            public boolean hasNext() {
                while (next == null && views.hasNext()) {
                    V view = views.next();
                    try {
                        next = build.apply(view);
                    } catch (ParseException e) {
                        reject(e);
                    } catch (RuntimeException e) {
                        reject(parser.refusal(source.from, e));
                    }
                }
                return next != null;
            }

            @Override
            public R next() {
                R record = hasNext() ? next : null;
                if (record == null) {
                    throw new NoSuchElementException("the source has no more records");
                }
                next = null;
                return record;
            }
        };
    }

    private void reject(ParseException refusal) {
        if (!(splitter instanceof LineSplitter lines) || lines.onError == null) {
            throw refusal;
        }
        lines.onError.accept(refusal.error());
    }

    private boolean advance() {
        if (liveEpoch != source.epoch) {
            if (!ended) {
                checkOpen();
            }
            return false;
        } else if (splitter.advance()) {
            ready = true;
            return true;
        }
        ended = true;
        liveEpoch = NO_EPOCH;
        parser.invalidate();
        if (closesAtEnd) {
            close();
        }
        return false;
    }

    private void checkOpen() {
        if (closed || epoch != source.epoch) {
            throw new IllegalStateException(
                    closed ? "these records are closed" : "the parser has gone on to another source");
        }
    }

    /**
     * Records whose own type is known too.
     *
     * @param <V> the view
     * @param <R> the record
     */
    public static final class Of<V extends View, R> extends Records<V> {
        private final Parser<V, R> typed;

        Of(Parser<V, R> parser, Source source, Splitter splitter, ByteReader reader, boolean closesAtEnd) {
            super(parser, source, splitter, reader, closesAtEnd);
            typed = parser;
        }

        @Override
        public Of<V, R> onError(Consumer<? super ParseError> handler) {
            super.onError(handler);
            return this;
        }

        @Override
        public Iterable<R> toRecords() {
            return () -> built(typed::toRecord);
        }
    }
}
