package dev.morsel.parse;

import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Records that lie back to back, parsed from chunks as they arrive. Nothing blocks, and the result does not depend on
 * where the chunks split.
 *
 * <pre>{@code
 * feed.add(chunk);
 * for (OrderView order = feed.poll(); order != null; order = feed.poll()) {
 *     handle(order);
 * }
 * }</pre>
 *
 * @param <V> the view
 */
public final class Feed<V extends View> {
    private final Parser<V, ?> parser;
    private final Source source;
    private final Splitter splitter;
    private final int epoch;
    private final Slice chunk = new Slice();

    Feed(Parser<V, ?> parser, Source source, Splitter splitter) {
        this.parser = parser;
        this.source = source;
        this.splitter = splitter;
        epoch = source.epoch;
    }

    /** Adds a copy of a chunk. The last view stops being valid. */
    public void add(Slice bytes) {
        checkCurrent();
        if (source.atEnd) {
            throw new IllegalStateException("the feed has ended");
        }
        source.feed(bytes);
    }

    /** Adds a copy of a chunk. */
    public void add(byte[] bytes) {
        add(bytes, 0, bytes.length);
    }

    /** Adds a copy of a chunk. */
    public void add(byte[] bytes, int offset, int length) {
        add(chunk.wrap(bytes, offset, length));
    }

    /** Adds a copy of the bytes that remain in {@code bytes}, and consumes them. */
    public void add(ByteBuffer bytes) {
        add(
                bytes.hasArray()
                        ? chunk.wrap(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining())
                        : Regions.point(chunk, null, bytes, bytes.position(), bytes.remaining()));
        bytes.position(bytes.limit());
    }

    /** Says that no chunk will follow. Then {@link #poll} gives any last records, or finds one truncated. */
    public void end() {
        checkCurrent();
        if (!source.atEnd) {
            source.feed(null);
        }
    }

    /**
     * Returns the next record, which is valid until the next call on this feed; or null if it takes more input, or
     * there is none left after {@link #end}.
     *
     * @throws ParseException as soon as no further input could make it match
     */
    public @Nullable V poll() {
        checkCurrent();
        return splitter.advance() ? parser.view() : null;
    }

    private void checkCurrent() {
        if (epoch != source.epoch) {
            throw new IllegalStateException("the parser has gone on to another source; give each feed its own parser");
        }
    }
}
