package dev.morsel.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Subscriber;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Keeps a copy of each message that it is given, as text. */
public final class Inbox implements MessageHandler {
    /** A message, and some of its header. */
    public record Entry(String text, long position, int flags, int sessionId, long reservedValue) {}

    private final List<Entry> entries = new ArrayList<>();

    /** Returns the bytes of {@code text}, one for each character. */
    public static Bytes bytes(String text) {
        return Bytes.wrap(text.getBytes(ISO_8859_1));
    }

    /** Returns a range as text, one character for each byte. */
    public static String text(Bytes buffer, int offset, int length) {
        byte[] copy = new byte[length];
        buffer.getBytes(offset, copy);
        return new String(copy, ISO_8859_1);
    }

    /** Repeats {@code attempt} until it holds, and fails after a minute. */
    public static void await(BooleanSupplier attempt) {
        long start = System.nanoTime();
        IdleStrategy idle = IdleStrategy.backingOff();
        while (!attempt.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(1)) {
                throw new AssertionError("still waiting after a minute");
            }
            idle.idle();
        }
    }

    /** Polls until exactly {@code count} more messages have come, and returns them. */
    public static Inbox take(Subscriber subscriber, int count) {
        Inbox inbox = new Inbox();
        await(() -> {
            subscriber.poll(inbox, count - inbox.entries.size());
            return inbox.entries.size() == count;
        });
        return inbox;
    }

    @Override
    public void onMessage(Bytes buffer, int offset, int length, Header header) {
        entries.add(new Entry(
                text(buffer, offset, length),
                header.position(),
                header.flags(),
                header.sessionId(),
                header.reservedValue()));
    }

    /** Returns what has come so far. */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns the text of what has come so far. */
    public List<String> texts() {
        return entries.stream().map(Entry::text).toList();
    }
}
