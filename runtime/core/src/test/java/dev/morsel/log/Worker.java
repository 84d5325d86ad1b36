package dev.morsel.log;

import static dev.morsel.log.Ledger.Column.GO;
import static dev.morsel.log.Ledger.Column.HANDLED;
import static dev.morsel.log.Ledger.Column.SENT;
import static dev.morsel.log.Ledger.Column.STAGE;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Claim;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** A child process that uses a log until it is killed. Some roles freeze at a point that chance would seldom hit. */
final class Worker {
    enum Role {
        SEND,
        SEND_AND_FORCE,
        FREEZE_BEFORE_HEADER,
        FREEZE_IN_CLAIM,
        FREEZE_IN_FRAGMENTS,
        FREEZE_BEFORE_PADDING,
        FREEZE_IN_ROTATION,
        FREEZE_IN_ZEROING,
        FREEZE_IN_FORCE,
        NAMED_SUBSCRIBER,
        IDLE_SUBSCRIBER,
        /** Opens the log a second time and closes it, is interrupted, and then holds a claim until told to go on. */
        HOLD_CLAIM,
        /** As {@link #HOLD_CLAIM}, having read the file, which makes POSIX drop its locks. */
        HOLD_CLAIM_WITHOUT_LOCKS;

        boolean freezes() {
            return name().startsWith("FREEZE");
        }
    }

    static final String SUBSCRIBER = "worker";
    static final int JOINED = 1;
    static final int FROZEN = 2;

    private final Path path;
    private final Log log;
    private final Ledger ledger;
    private final int id;
    private final Bytes message = Bytes.allocate(Numbered.MAX_LENGTH);
    private final IdleStrategy idle = IdleStrategy.backingOff();

    private Worker(Path path, int id) throws IOException {
        this.path = path;
        this.id = id;
        log = Log.open(path, Logs.SMALL);
        ledger = new Ledger(path);
    }

    /** Takes the log, the role, the worker's id, and whether its publisher is exclusive. */
    public static void main(String[] arguments) throws IOException {
        Thread orphanGuard = new Thread(Worker::haltWithParent);
        orphanGuard.setDaemon(true);
        orphanGuard.start();
        Worker worker = new Worker(Path.of(arguments[0]), Integer.parseInt(arguments[2]));
        Role role = Role.valueOf(arguments[1]);
        switch (role) {
            case NAMED_SUBSCRIBER -> worker.subscribe();
            case IDLE_SUBSCRIBER -> worker.subscribeIdly();
            case HOLD_CLAIM, HOLD_CLAIM_WITHOUT_LOCKS -> worker.holdClaim(role);
            default -> worker.publish(role, Boolean.parseBoolean(arguments[3]));
        }
    }

    private void publish(Role role, boolean exclusive) {
        LogPublisher publisher = (LogPublisher) (exclusive ? log.exclusivePublisher() : log.publisher());
        ledger.set(STAGE, id, JOINED);
        for (int number = 0; number < (role.freezes() ? 1 + id % 50 : Integer.MAX_VALUE); number++) {
            awaitGo();
            send(publisher, number);
            ledger.set(SENT, id, number + 1);
            if (role == Role.SEND_AND_FORCE && number % 20 == 0) {
                log.force();
            }
        }
        while (!tryToGetStuck(role, publisher)) {
            idle.idle();
        }
        freeze();
    }

    private void send(Publisher publisher, int number) {
        int length = Numbered.write(message, id, number);
        Claim claim = new Claim();
        if (number % 2 == 0 && length <= publisher.maxPayloadLength() && publisher.tryClaim(length, claim) > 0) {
            claim.buffer().putBytes(claim.offset(), message, 0, length);
            claim.commit();
        } else {
            publisher.send(message, 0, length);
        }
    }

    /** Takes the publisher's own steps, up to the point at which it is to die. */
    private boolean tryToGetStuck(Role role, LogPublisher publisher) {
        Core core = publisher.core;
        Store store = core.store;
        return switch (role) {
            case FREEZE_BEFORE_HEADER -> publisher.reserve(0, 32 * (1 + id % 40)) >= 0;
            case FREEZE_IN_CLAIM -> {
                Claim claim = new Claim();
                if (publisher.tryClaim(100, claim) >= 0) {
                    claim.buffer().fill(claim.offset(), 50, (byte) 1);
                }
                yield claim.isOpen();
            }
            case FREEZE_IN_FRAGMENTS -> {
                int[] fragments = {0};
                publisher.offer(message, 0, message.capacity(), (buffer, at, length) -> {
                    if (++fragments[0] == 4) {
                        freeze();
                    }
                    return 1;
                });
                yield false;
            }
            case FREEZE_BEFORE_PADDING ->
                publisher.reserve(0, store.room(store.tail())) >= 0 && store.offset(store.tail()) == 0;
            case FREEZE_IN_ROTATION -> tryHalfRotation(publisher);
            case FREEZE_IN_ZEROING -> core.publishers.tryLockZeroing(publisher.slot);
            default -> {
                core.locks.lock(Locks.FORCE);
                Words.store(store.trailer, Layout.FORCE_PIN, core.subscribers.slowest() + 1);
                yield true;
            }
        };
    }

    private static boolean tryHalfRotation(LogPublisher publisher) {
        Store store = publisher.store;
        int room = store.room(store.tail());
        long start = publisher.reserve(0, room);
        if (start < 0) {
            return false;
        }
        store.pad(start, room, publisher.session);
        int termId = store.termId(start + room);
        int index = store.tailIndex(start + room);
        long old = Words.load(store.metadata, index);
        return store.offset(start + room) == 0
                && (int) (old >>> 32) == termId - Layout.TERMS
                && Words.swap(store.metadata, index, old, Words.pack(termId, 0));
    }

    private void subscribe() {
        Subscriber subscriber = log.subscriber(SUBSCRIBER);
        int[] next = new int[Ledger.WORKERS];
        ledger.set(STAGE, id, JOINED);
        while (!subscriber.isClosed()) {
            idle.idle(subscriber.poll(
                    (buffer, offset, length, header) -> {
                        int sender = Numbered.sender(buffer, offset);
                        int number = Numbered.number(buffer, offset, length);
                        // The first of a sender may be one that a killed worker had handled. The rest follow it.
                        if (number > ledger.get(HANDLED, sender) || (next[sender] != 0 && number != next[sender])) {
                            throw new AssertionError("message " + number + " of sender " + sender + " is out of turn");
                        }
                        next[sender] = number + 1;
                        ledger.set(HANDLED, sender, Math.max(number + 1, ledger.get(HANDLED, sender)));
                    },
                    20));
        }
    }

    private void subscribeIdly() {
        log.subscriber();
        freeze();
    }

    private void holdClaim(Role role) throws IOException {
        Publisher publisher = log.publisher();
        Log.open(path).close();
        Log.inspect(path);
        Thread.currentThread().interrupt();
        log.force();
        log.subscriber().close();
        if (!Thread.interrupted()) {
            throw new AssertionError("the interrupt was swallowed");
        }
        if (role == Role.HOLD_CLAIM_WITHOUT_LOCKS) {
            Files.readAllBytes(path);
        }
        Claim claim = new Claim();
        publisher.tryClaim(4, claim);
        ledger.set(STAGE, id, FROZEN);
        awaitGo();
        claim.buffer().putBytes(claim.offset(), new byte[] {'s', 'l', 'o', 'w'});
        claim.commit();
        log.close();
    }

    private void awaitGo() {
        while (ledger.get(GO, id) == 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void freeze() {
        ledger.set(STAGE, id, FROZEN);
        haltWithParent();
    }

    private static void haltWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().halt(1);
    }
}
