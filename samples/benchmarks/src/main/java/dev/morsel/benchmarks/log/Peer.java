package dev.morsel.benchmarks.log;

import java.util.function.IntSupplier;

/** The second thread of a benchmark, which spins on a poll until it is stopped. */
final class Peer {
    private final Thread thread;
    private volatile boolean running = true;

    Peer(IntSupplier poll) {
        thread = new Thread(
                () -> {
                    while (running) {
                        if (poll.getAsInt() == 0) {
                            Thread.onSpinWait();
                        }
                    }
                },
                "peer");
        thread.setDaemon(true);
        thread.start();
    }

    /** Ends the thread, after which all that it wrote can be read. */
    void stop() throws InterruptedException {
        running = false;
        thread.join();
    }
}
