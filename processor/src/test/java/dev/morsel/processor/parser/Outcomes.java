package dev.morsel.processor.parser;

import dev.morsel.parse.Feed;
import dev.morsel.parse.ParseException;
import dev.morsel.parse.Parser;
import dev.morsel.parse.Records;
import dev.morsel.parse.View;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** Reads a stream's records, and then any error's message, as text to compare. */
final class Outcomes {
    private Outcomes() {}

    /** Returns a stream whose reads give at most the sizes that {@code chunks} says. */
    static InputStream chunked(byte[] bytes, IntSupplier chunks) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, chunks.getAsInt()));
            }
        };
    }

    static List<String> of(Records<?> records) {
        List<String> outcomes = new ArrayList<>();
        try (records) {
            records.forEach(view -> outcomes.add(view.toString()));
        } catch (ParseException e) {
            outcomes.add(describe(e));
        }
        return outcomes;
    }

    static List<String> fed(Parser<?, ?> parser, byte[] bytes, IntSupplier chunks) {
        List<String> outcomes = new ArrayList<>();
        Feed<?> feed = parser.feed();
        try {
            for (int at = 0, size; at < bytes.length; at += size) {
                size = Math.min(bytes.length - at, chunks.getAsInt());
                feed.add(bytes, at, size);
                drain(feed, outcomes);
            }
            feed.end();
            drain(feed, outcomes);
        } catch (ParseException e) {
            outcomes.add(describe(e));
        }
        return outcomes;
    }

    private static String describe(ParseException e) {
        return "@" + e.error().offset() + " " + e.getMessage();
    }

    private static void drain(Feed<?> feed, List<String> outcomes) {
        for (View view = feed.poll(); view != null; view = feed.poll()) {
            outcomes.add(view.toString());
        }
    }
}
