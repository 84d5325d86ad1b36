package dev.morsel.parse;

import dev.morsel.io.ByteReader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Opens a parser's streams, all on one window. */
final class Streams {
    private final Matching matching;
    private final Source source;
    private final RecordSplitter splitter;

    /** A prefix has a source of its own, so that it can be parsed between the records of an open stream. */
    private final Source prefixSource;

    private final RecordSplitter prefixSplitter;
    private byte[] prefix = new byte[Long.BYTES];

    Streams(Matching matching) {
        this.matching = matching;
        source = new Source(matching);
        splitter = new RecordSplitter(matching, source);
        prefixSource = new Source(matching);
        prefixSplitter = new RecordSplitter(matching, prefixSource);
    }

    /** Ends the current stream, and returns the reader for a new one in {@code charset}. */
    ByteReader reader(@Nullable Charset charset) {
        checkCharset(charset);
        source.epoch++;
        return source.ownReader;
    }

    <V extends View, R> Records.Of<V, R> lines(
            Parser<V, R> parser, ByteReader reader, @Nullable Charset charset, boolean closesAtEnd) {
        source.open(reader, charset, true);
        return new Records.Of<>(parser, source, new LineSplitter(matching, source), reader, closesAtEnd);
    }

    <V extends View, R> Records.Of<V, R> records(
            Parser<V, R> parser, ByteReader reader, @Nullable Charset charset, boolean closesAtEnd) {
        source.open(reader, charset, true);
        splitter.restart();
        return new Records.Of<>(parser, source, splitter, reader, closesAtEnd);
    }

    <V extends View> Feed<V> feed(Parser<V, ?> parser, @Nullable Charset charset) {
        checkCharset(charset);
        source.openForFeeding(charset);
        splitter.restart();
        return new Feed<>(parser, source, splitter);
    }

    /** Returns the number of bytes consumed. */
    long matchAll(ByteReader reader) {
        long start = reader.position();
        source.open(reader, null, true);
        splitter.matchAll();
        long end = source.startOffset() + source.sourceLength(source.from, source.to);
        source.consumeTo(source.to);
        return end - start;
    }

    /** Returns the number of bytes consumed. */
    long matchPrefix(ByteReader reader) {
        long start = reader.position();
        if (!matching.binary
                && start == 0
                && reader.peek() == 0xEF
                && reader.peek(1) == 0xBB
                && reader.peek(2) == 0xBF) {
            reader.skip(3);
        }
        prefixSource.open(reader, null, false);
        prefixSplitter.matchPrefix();
        keepPrefix(reader);
        return reader.position() - start;
    }

    /** A header outlives the reader's window, which goes on to the records. An array read in place stays as it is. */
    private void keepPrefix(ByteReader reader) {
        Source matched = prefixSource;
        if (!reader.isInPlace()) {
            if (prefix.length < matched.to) {
                prefix = new byte[(int) Math.min(matched.array.length, 2L * matched.to)];
            }
            System.arraycopy(matched.array, matched.from, prefix, matched.from, matched.to - matched.from);
            matched.array = prefix;
            matching.engine.readFrom(prefix);
        }
    }

    private void checkCharset(@Nullable Charset charset) {
        if (charset != null && matching.binary) {
            throw new IllegalArgumentException("a binary grammar reads bytes, so it takes no Charset");
        }
    }
}
