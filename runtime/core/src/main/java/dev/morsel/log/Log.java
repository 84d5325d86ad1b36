package dev.morsel.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A stream of messages between the threads and processes of one machine. Publishers never overwrite what a subscriber
 * has not read. A committed message survives the death of any process, and a {@linkplain #force() forced} one survives
 * power loss.
 *
 * <p>Threads may share a log. It has room for 64 publishers and 64 subscribers. Damage that is found after it was
 * opened is an {@link UncheckedIOException} around a {@link LogFormatException}.
 */
public final class Log implements AutoCloseable {
    private static final Duration LEAST_FORCE_PATIENCE = Duration.ofSeconds(1);

    private final Core core;
    private final Duration sendTimeout;
    private final List<Publisher> publishers = new ArrayList<>();
    private final List<Subscriber> subscribers = new ArrayList<>();
    private boolean hasPublished;
    private boolean closed;

    /** Takes over one use of {@code core}. */
    Log(Core core, LogOptions options) {
        this.core = core;
        sendTimeout = options.sendTimeout;
    }

    /** Opens the log at {@code path} with the {@linkplain LogOptions#defaults() defaults}, creating it if it is missing. */
    public static Log open(Path path) throws IOException {
        return open(path, LogOptions.defaults());
    }

    /**
     * Opens the log at {@code path}, creating it if it is missing. Any number of processes may do so at once.
     *
     * @throws LogFormatException if the file is truncated, foreign, corrupt or newer; it is left untouched
     */
    public static Log open(Path path, LogOptions options) throws IOException {
        Core core = LogFiles.open(path, options);
        try {
            new Opening(core).run();
            return new Log(core.retain(), options);
        } catch (UncheckedIOException e) {
            throw cause(e);
        } finally {
            core.release();
        }
    }

    /** Returns a log for the threads of this process, with the {@linkplain LogOptions#defaults() defaults}. */
    public static Log inMemory() {
        return inMemory(LogOptions.defaults());
    }

    /** Returns a log for the threads of this process. Its three terms are direct memory, which the collector frees. */
    public static Log inMemory(LogOptions options) {
        Store store = new Store("the log in memory", options.layout, Store.allocate(options.layout), Store.Disk.NONE);
        return new Log(new Core(store, new Locks(store.name, null, 0), () -> {}).retain(), options);
    }

    /** Returns the status of the log at {@code path}, which it only reads. */
    public static LogStatus inspect(Path path) throws IOException {
        try {
            return LogFiles.read(path, Inspector::status);
        } catch (UncheckedIOException e) {
            throw cause(e);
        }
    }

    /**
     * Gives {@code handler} the frames of the log at {@code path}, which it only reads: all unread ones, and the read
     * ones of terms that are still whole. Padding has type 0 and an open claim a negative length; both have no payload.
     */
    public static void inspectFrames(Path path, MessageHandler handler) throws IOException {
        Core core = LogFiles.read(path, Function.identity());
        try {
            Inspector.frames(core, handler);
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof LogFormatException damage) {
                throw damage;
            }
            throw e;
        }
    }

    /**
     * Returns a new publisher with a session of its own. Threads may share it, with up to 56 writes or claims open.
     *
     * @throws IllegalStateException if the log has an exclusive publisher
     */
    public synchronized Publisher publisher() {
        requireOpen();
        int slot = core.janitor.administer(() -> {
            core.publishers.requireRoomFor(false);
            return core.publishers.join(core.publishers.nextSession(), false);
        });
        return keep(new SharedLogPublisher(core, slot, sendTimeout));
    }

    /**
     * Returns the log's only publisher, which is faster. It belongs to one thread, which must have stopped using it
     * before another closes it or the log.
     *
     * @throws IllegalStateException if the log has another publisher
     */
    public ExclusivePublisher exclusivePublisher() {
        return exclusivePublisher(OptionalLong.empty(), OptionalInt.empty());
    }

    /**
     * As {@link #exclusivePublisher()}, starting at {@code position}.
     *
     * @throws IllegalArgumentException unless it is a multiple of 32 from the log's position to below its maximum
     * @throws IllegalStateException if it is beyond the log's position while the log has a subscriber
     */
    public ExclusivePublisher exclusivePublisher(long position) {
        return exclusivePublisher(OptionalLong.of(position), OptionalInt.empty());
    }

    /** As {@link #exclusivePublisher(long)}, with the session of the stream whose blocks it is to append. */
    public ExclusivePublisher exclusivePublisher(long position, int sessionId) {
        return exclusivePublisher(OptionalLong.of(position), OptionalInt.of(sessionId));
    }

    /** Returns a subscriber that starts at the log's position, and is forgotten when it closes or its process dies. */
    public Subscriber subscriber() {
        return subscribe("");
    }

    /**
     * Returns the subscriber {@code name}, which resumes where it stopped, or if it is new starts at the log's position.
     * The log keeps its messages while it is down, until it is {@linkplain #removeSubscriber removed}.
     *
     * @throws IllegalArgumentException unless the name has 1 to 128 bytes in UTF-8
     * @throws IllegalStateException if it is open already, in any process
     */
    public Subscriber subscriber(String name) {
        return subscribe(checkName(name));
    }

    /**
     * Forgets the subscriber {@code name} and what it has not read, and returns whether there was one.
     *
     * @throws IllegalStateException if it is open, in any process
     */
    public synchronized boolean removeSubscriber(String name) {
        requireOpen();
        checkName(name);
        boolean removed = core.janitor.administer(() -> core.subscribers.remove(name));
        core.store.syncTrailer(Layout.PUBLISHERS);
        return removed;
    }

    /** Returns the log's settings, positions, publishers, and subscribers with their lag. */
    public synchronized LogStatus status() {
        requireOpen();
        core.janitor.sweepIfDue();
        return Inspector.status(core);
    }

    /**
     * Makes every message committed so far, and the named subscribers' positions, survive power loss. It waits for open
     * claims that lie before such messages: for the send timeout, and at least a second.
     *
     * @throws UncheckedIOException if the disk fails or such a claim stays open
     */
    public void force() {
        synchronized (this) {
            requireOpen();
            core.retain();
        }
        try {
            core.forcer.force(forcePatienceNanos());
        } finally {
            core.release();
        }
    }

    /**
     * Closes the publishers and subscribers that came from this object, and {@linkplain #force() forces} the log. If no
     * publisher did, it waits for no claim. Closing it again does nothing.
     */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            publishers.forEach(Publisher::close);
            subscribers.forEach(Subscriber::close);
            core.forcer.force(hasPublished ? forcePatienceNanos() : 0);
        } finally {
            core.release();
        }
    }

    @Override
    public String toString() {
        return "Log[" + core.store.name + "]";
    }

    private synchronized ExclusivePublisher exclusivePublisher(OptionalLong position, OptionalInt session) {
        requireOpen();
        Supplier<Integer> join = () -> core.janitor.administer(() -> {
            core.publishers.requireRoomFor(true);
            position.ifPresent(this::startAt);
            return core.publishers.join(session.orElseGet(core.publishers::nextSession), true);
        });
        int slot = position.isPresent() ? core.locks.holding(Locks.FORCE, join) : join.get();
        return keep(new ExclusiveLogPublisher(core, slot, sendTimeout));
    }

    private void startAt(long position) {
        long tail = core.store.tail();
        long max = core.store.layout.maxPosition();
        if (position == tail) {
            return;
        }
        if (position < tail || position >= max || position % Frames.ALIGNMENT != 0) {
            throw new IllegalArgumentException(
                    "the position " + position + " is not a multiple of 32 from " + tail + " to below " + max);
        }
        if (core.subscribers.bits() != 0) {
            throw new IllegalStateException(core.store.name + " cannot move from position " + tail + " to " + position
                    + " while it has subscribers: start the publisher first");
        }
        core.janitor.startAt(position);
    }

    private synchronized Subscriber subscribe(String name) {
        requireOpen();
        Subscriber subscriber = new LogSubscriber(core, core.janitor.administer(() -> core.subscribers.join(name)));
        subscribers.removeIf(Subscriber::isClosed);
        subscribers.add(subscriber);
        if (!name.isEmpty()) {
            core.store.syncTrailer(Layout.PUBLISHERS);
        }
        return subscriber;
    }

    private <P extends Publisher> P keep(P publisher) {
        hasPublished = true;
        publishers.removeIf(Publisher::isClosed);
        publishers.add(publisher);
        return publisher;
    }

    private long forcePatienceNanos() {
        return Math.max(TimeUnit.NANOSECONDS.convert(sendTimeout), LEAST_FORCE_PATIENCE.toNanos());
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException(core.store.name + " is closed");
        }
    }

    private static String checkName(String name) {
        byte[] encoded = name.getBytes(UTF_8);
        if (!new String(encoded, UTF_8).equals(name)) {
            throw new IllegalArgumentException("a subscriber's name must not hold half of a surrogate pair");
        }
        if (encoded.length == 0 || encoded.length > SubscriberSlots.MAX_NAME_LENGTH) {
            throw new IllegalArgumentException("a subscriber's name must have 1 to " + SubscriberSlots.MAX_NAME_LENGTH
                    + " bytes in UTF-8; this one has " + encoded.length);
        }
        return name;
    }

    private static IOException cause(UncheckedIOException e) {
        IOException cause = e.getCause();
        return cause != null ? cause : new IOException(e);
    }
}
