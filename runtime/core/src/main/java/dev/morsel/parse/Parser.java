package dev.morsel.parse;

import static dev.morsel.internal.io.Arguments.positive;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.vm.Code;
import dev.morsel.io.ByteReader;
import dev.morsel.support.Engine;
import dev.morsel.support.FlatEngine;
import dev.morsel.support.TapeView;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Matches input against a grammar, without allocating. A parser is reusable and belongs to one thread. The view that it
 * returns reads the input in place, and is valid until the next parse.
 *
 * <p>Text is UTF-8. A byte-order mark is dropped, and tells UTF-16 and UTF-32. A parser reads one stream at a time:
 * opening another ends the last.
 *
 * @param <V> the view
 * @param <R> the record
 */
public abstract class Parser<V extends View, R> {
    private final Engine engine;
    private final Matching matching;
    private final MemoryParses memory;
    private final Roots<V> roots;
    private @Nullable Streams streams;

    /** For generated parsers: {@code grammar} is their definitions, and {@code type} the one that they match. */
    protected Parser(Engine engine, boolean binary, int type, String grammar) {
        this(engine, binary, type, () -> Code.embedded(grammar, type));
    }

    Parser(Engine engine, boolean binary, int type, Supplier<Code> exactCode) {
        this.engine = engine;
        matching = new Matching(engine, binary, exactCode);
        memory = new MemoryParses(matching);
        roots = new Roots<>(engine, type);
    }

    /**
     * For generated parsers: returns a new {@code TapeView} for matches whose outermost record is of {@code type}. A
     * parser whose engine is its view has none.
     */
    protected V newView(Engine engine, int type) {
        throw new IllegalStateException("this parser has no view of the tape");
    }

    /** Matches all of {@code text}, or throws {@link ParseException}. */
    public final V parse(CharSequence text) {
        return orThrow(memory.match(text, true));
    }

    /** Matches all of {@code bytes}, or throws {@link ParseException}. */
    public final V parse(byte[] bytes) {
        return parse(bytes, 0, bytes.length);
    }

    /** Matches all of a range, or throws {@link ParseException}. */
    public final V parse(byte[] bytes, int offset, int length) {
        return orThrow(memory.match(bytes, offset, length, true));
    }

    /** Matches all of {@code bytes}, or throws {@link ParseException}. */
    public final V parse(Bytes bytes) {
        return parse(bytes, 0, bytes.capacity());
    }

    /** Matches all of a range, or throws {@link ParseException}. */
    public final V parse(Bytes bytes, int offset, int length) {
        return orThrow(memory.match(bytes, offset, length, true));
    }

    /** Matches all of {@code bytes}, or throws {@link ParseException}. */
    public final V parse(Slice bytes) {
        return orThrow(memory.match(bytes, true));
    }

    /** Matches all that remains in {@code bytes}, whose position stays, or throws {@link ParseException}. */
    public final V parse(ByteBuffer bytes) {
        return orThrow(memory.match(bytes, true));
    }

    /** Matches all of a file, which is one record and subject to {@link #maxRecordLength}. */
    public final V parse(Path file) {
        try (ByteReader reader = streams().reader(null).reset(file)) {
            return parse(reader);
        }
    }

    /** Matches the rest of a stream, which stays open, like {@link #parse(Path)}. */
    public final V parse(InputStream stream) {
        return parse(streams().reader(null).reset(stream));
    }

    /** Matches the rest of a reader, which stays open, like {@link #parse(Path)}. */
    public final V parse(ByteReader reader) {
        memory.streamed(streams().matchAll(reader));
        return view();
    }

    /** Like {@code parse}, but returns null for bad input, allocating nothing; {@link #error} then explains. */
    public final @Nullable V tryParse(CharSequence text) {
        return orNull(memory.match(text, true));
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(byte[] bytes) {
        return tryParse(bytes, 0, bytes.length);
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(byte[] bytes, int offset, int length) {
        return orNull(memory.match(bytes, offset, length, true));
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(Bytes bytes) {
        return tryParse(bytes, 0, bytes.capacity());
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(Bytes bytes, int offset, int length) {
        return orNull(memory.match(bytes, offset, length, true));
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(Slice bytes) {
        return orNull(memory.match(bytes, true));
    }

    /** Like {@link #tryParse(CharSequence)}. */
    public final @Nullable V tryParse(ByteBuffer bytes) {
        return orNull(memory.match(bytes, true));
    }

    /** Matches a start of {@code text}, or throws {@link ParseException}; {@link #consumed} says how much. */
    public final V parsePrefix(CharSequence text) {
        return orThrow(memory.match(text, false));
    }

    /** Like {@link #parsePrefix(CharSequence)}. */
    public final V parsePrefix(byte[] bytes) {
        return parsePrefix(bytes, 0, bytes.length);
    }

    /** Like {@link #parsePrefix(CharSequence)}. */
    public final V parsePrefix(byte[] bytes, int offset, int length) {
        return orThrow(memory.match(bytes, offset, length, false));
    }

    /** Like {@link #parsePrefix(CharSequence)}. */
    public final V parsePrefix(Bytes bytes) {
        return parsePrefix(bytes, 0, bytes.capacity());
    }

    /** Like {@link #parsePrefix(CharSequence)}. */
    public final V parsePrefix(Bytes bytes, int offset, int length) {
        return orThrow(memory.match(bytes, offset, length, false));
    }

    /** Like {@link #parsePrefix(CharSequence)}. */
    public final V parsePrefix(Slice bytes) {
        return orThrow(memory.match(bytes, false));
    }

    /** Like {@link #parsePrefix(CharSequence)}. The buffer's position stays. */
    public final V parsePrefix(ByteBuffer bytes) {
        return orThrow(memory.match(bytes, false));
    }

    /**
     * Matches and consumes a start of {@code reader}, such as a header; bad input consumes nothing. Text must be UTF-8.
     */
    public final V parsePrefix(ByteReader reader) {
        memory.streamed(streams().matchPrefix(reader));
        return view();
    }

    /** Returns how much of its input the last successful parse took: chars of a {@code CharSequence}, or else bytes. */
    public final int consumed() {
        return memory.consumed();
    }

    /**
     * Explains why the last {@code tryParse} returned null. It reads the input again, which must not have changed.
     *
     * @throws IllegalStateException if the last parse did not fail
     */
    public final ParseError error() {
        return memory.error();
    }

    /** Returns the records of a file, one a line. A line ends with LF, CRLF or CR; blank ones are skipped. */
    public final Records.Of<V, R> lines(Path file) {
        return lines(file, null);
    }

    /** Like {@link #lines(Path)}, in {@code charset} unless that is null or a byte-order mark says otherwise. */
    public final Records.Of<V, R> lines(Path file, @Nullable Charset charset) {
        return streams().lines(this, streams().reader(charset).reset(file), charset, true);
    }

    /** Like {@link #lines(Path)}. */
    public final Records.Of<V, R> lines(InputStream stream) {
        return lines(stream, null);
    }

    /** Like {@link #lines(Path, Charset)}. */
    public final Records.Of<V, R> lines(InputStream stream, @Nullable Charset charset) {
        return streams().lines(this, streams().reader(charset).reset(stream), charset, false);
    }

    /** Like {@link #lines(Path)}, for a blocking channel. */
    public final Records.Of<V, R> lines(ReadableByteChannel channel) {
        return lines(channel, null);
    }

    /** Like {@link #lines(Path, Charset)}, for a blocking channel. */
    public final Records.Of<V, R> lines(ReadableByteChannel channel, @Nullable Charset charset) {
        return streams().lines(this, streams().reader(charset).reset(channel), charset, false);
    }

    /** Like {@link #lines(Path)}, from where the reader stands. Offsets are the reader's; lines count from here. */
    public final Records.Of<V, R> lines(ByteReader reader) {
        return streams().lines(this, reader, null, false);
    }

    /**
     * Returns the records of a file, back to back. An end between records is clean, as are blank lines at the end of a
     * text; an end inside a record is an error.
     */
    public final Records.Of<V, R> records(Path file) {
        return records(file, null);
    }

    /** Like {@link #records(Path)}, in {@code charset} unless that is null or a byte-order mark says otherwise. */
    public final Records.Of<V, R> records(Path file, @Nullable Charset charset) {
        return streams().records(this, streams().reader(charset).reset(file), charset, true);
    }

    /** Like {@link #records(Path)}. */
    public final Records.Of<V, R> records(InputStream stream) {
        return records(stream, null);
    }

    /** Like {@link #records(Path, Charset)}. */
    public final Records.Of<V, R> records(InputStream stream, @Nullable Charset charset) {
        return streams().records(this, streams().reader(charset).reset(stream), charset, false);
    }

    /** Like {@link #records(Path)}, for a blocking channel. */
    public final Records.Of<V, R> records(ReadableByteChannel channel) {
        return records(channel, null);
    }

    /** Like {@link #records(Path, Charset)}, for a blocking channel. */
    public final Records.Of<V, R> records(ReadableByteChannel channel, @Nullable Charset charset) {
        return streams().records(this, streams().reader(charset).reset(channel), charset, false);
    }

    /** Like {@link #records(Path)}, from where the reader stands. Offsets are the reader's; lines count from here. */
    public final Records.Of<V, R> records(ByteReader reader) {
        return streams().records(this, reader, null, false);
    }

    /** Returns a feed: records back to back, from chunks that the caller pushes. */
    public final Feed<V> feed() {
        return feed(null);
    }

    /** Like {@link #feed()}, in {@code charset} unless that is null or a byte-order mark says otherwise. */
    public final Feed<V> feed(@Nullable Charset charset) {
        return streams().feed(this, charset);
    }

    /** Returns the byte order in which the last parse ended. */
    public final ByteOrder byteOrder() {
        return engine.endedLittle() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** Sets the byte order in which each parse starts, big-endian at first, and returns this. */
    public final Parser<V, R> byteOrder(ByteOrder order) {
        matching.startsLittle = order.equals(ByteOrder.LITTLE_ENDIAN);
        return this;
    }

    /** Sets how deep recursive records and rules may nest, 512 at first, and returns this. */
    public final Parser<V, R> maxDepth(int levels) {
        engine.limits(positive("maxDepth", levels), engine.rescanBudget());
        return this;
    }

    /** Sets the most bytes that a line or a record of a stream may take, 16 MiB at first, and returns this. */
    public final Parser<V, R> maxRecordLength(int bytes) {
        matching.maxRecordLength = positive("maxRecordLength", bytes);
        return this;
    }

    /** Sets how many times over backtracking may read the input again, 64 at first, and returns this. */
    public final Parser<V, R> rescanBudget(int timesPerByte) {
        engine.limits(engine.maxDepth(), positive("rescanBudget", timesPerByte));
        return this;
    }

    final ParseException refusal(int position, RuntimeException cause) {
        return matching.refusal(position, "the record", cause);
    }

    final V view() {
        return roots.current(this, engine);
    }

    @SuppressWarnings("unchecked") // A view's own toRecord() returns its record.
    final R toRecord(V view) {
        return (R) (view instanceof FlatEngine flat ? flat.toRecord() : ((TapeView) view).toRecord());
    }

    final void invalidate() {
        engine.invalidate();
    }

    private V orThrow(boolean matched) {
        if (!matched) {
            throw new ParseException(error(), null);
        }
        return view();
    }

    private @Nullable V orNull(boolean matched) {
        return matched ? view() : null;
    }

    private Streams streams() {
        if (streams == null) {
            streams = new Streams(matching);
        }
        return streams;
    }
}
