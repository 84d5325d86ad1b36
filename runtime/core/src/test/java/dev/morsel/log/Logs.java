package dev.morsel.log;

import static dev.morsel.testing.Inbox.bytes;

import dev.morsel.testing.Inbox;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.time.Duration;
import java.util.List;

/** What the log's tests share. */
final class Logs {
    static final int TERM = 1 << 16;
    static final LogOptions SMALL =
            LogOptions.defaults().termLength(TERM).mtu(1408).sendTimeout(Duration.ofMinutes(1));

    private Logs() {}

    static long send(Publisher publisher, String text) {
        return publisher.send(bytes(text), 0, text.length());
    }

    /** Returns what can be read at once. */
    static List<String> drain(Subscriber subscriber) {
        Inbox inbox = new Inbox();
        subscriber.poll(inbox, Integer.MAX_VALUE);
        return inbox.texts();
    }
}
