package dev.morsel.benchmarks.log;

import java.util.function.IntSupplier;

/** The second thread of a benchmark, which spins on the poll of the side whose turn it is. Ours has the first. */
final class Peer {
    private final Thread thread;
    private volatile boolean running = true;
    private volatile int turnsEnded;
    private volatile int turnsRead;

    Peer(IntSupplier ours, IntSupplier theirs) {
        thread = new Thread(() -> run(ours, theirs), "peer");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits until all that was sent in this turn has been read, and so begins the other side's. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // It has one writer.
    void endTurn() {
        int turns = ++turnsEnded;
        while (turnsRead != turns) {
            if (!running) {
                throw new IllegalStateException("the peer has ended");
            }
            Thread.onSpinWait();
        }
    }

    /** Ends the thread, after which all that it wrote can be read. */
    void stop() throws InterruptedException {
        running = false;
        thread.join();
    }

    private void run(IntSupplier ours, IntSupplier theirs) {
        try {
            int turn = 0;
            while (running) {
                boolean ended = turnsEnded != turn;
                if ((turn % 2 == 0 ? ours.getAsInt() : theirs.getAsInt()) == 0) {
                    if (ended) {
                        turnsRead = ++turn;
                    }
                    Thread.onSpinWait();
                }
            }
        } finally {
            running = false;
        }
    }
}
