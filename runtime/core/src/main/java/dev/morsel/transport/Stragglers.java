package dev.morsel.transport;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the frames that non-blocking channels took only in part, so that an accepted message arrives even if its
 * publisher is never called again. One daemon thread serves all channels, and exists only while they need it.
 */
final class Stragglers {
    private static final long LINGER_MILLIS = TimeUnit.SECONDS.toMillis(5);
    private static final ArrayDeque<FrameWriter> WRITERS = new ArrayDeque<>();
    private static boolean running;

    private Stragglers() {}

    static void watch(FrameWriter writer) {
        synchronized (WRITERS) {
            WRITERS.add(writer);
            WRITERS.notifyAll();
            if (!running) {
                Thread thread = new Thread(Stragglers::run, "morsel-frames");
                thread.setDaemon(true);
                thread.start();
                running = true;
            }
        }
    }

    private static void run() {
        IdleStrategy idle = IdleStrategy.backingOff();
        int unsettled = 0;
        for (FrameWriter writer = next(); writer != null; writer = next()) {
            if (writer.settle()) {
                idle.reset();
            } else if (++unsettled >= requeue(writer)) {
                unsettled = 0;
                idle.idle();
            }
        }
    }

    private static int requeue(FrameWriter writer) {
        synchronized (WRITERS) {
            WRITERS.add(writer);
            return WRITERS.size();
        }
    }

    /** Returns null when the thread is to end. Waking early only ends it early: the next straggler starts another. */
    @SuppressWarnings("WaitNotInLoop")
    private static @Nullable FrameWriter next() {
        synchronized (WRITERS) {
            if (WRITERS.isEmpty()) {
                try {
                    WRITERS.wait(LINGER_MILLIS);
                } catch (InterruptedException e) {
                    // The flag stays clear, as it would make the next write close its channel.
                }
            }
            running = !WRITERS.isEmpty();
            return WRITERS.poll();
        }
    }
}
