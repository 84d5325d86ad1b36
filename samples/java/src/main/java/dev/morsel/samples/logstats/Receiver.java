package dev.morsel.samples.logstats;

import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Subscriber;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Polls a subscriber on a thread of its own. */
final class Receiver implements AutoCloseable {
    private static final int BATCH = 256;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final long UNKNOWN = Long.MAX_VALUE;

    private final FutureTask<Long> received;
    private volatile long expected = UNKNOWN;

    Receiver(Subscriber subscriber, MessageHandler handler) {
        received = new FutureTask<>(() -> poll(subscriber, handler));
        new Thread(received, "logstats-receiver").start();
    }

    /** Waits until all that were sent are handled. The handler's state may then be read. */
    void await(long sent) {
        expected = sent;
        long count = join();
        if (count != sent) {
            throw new IllegalStateException(sent + " messages were sent, but " + count + " arrived");
        }
    }

    /** Stops the thread, so that the carrier can be closed. */
    @Override
    public void close() {
        expected = 0;
        join();
    }

    private long poll(Subscriber subscriber, MessageHandler handler) {
        IdleStrategy idle = IdleStrategy.backingOff();
        long count = 0;
        while (expected == UNKNOWN) {
            int polled = subscriber.poll(handler, BATCH);
            count += polled;
            idle.idle(polled);
        }
        for (int polled = 1; polled > 0 && count < expected; count += polled) {
            polled = subscriber.poll(handler, BATCH, idle, PATIENCE);
        }
        return count;
    }

    private long join() {
        try {
            return received.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("the receiver failed", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for the receiver", e);
        }
    }
}
