package dev.morsel.processor.front;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;

/** Runs one round's jobs on spare cores. The thread that adds them collects them in order, and helps while it waits. */
final class Workers implements AutoCloseable {
    private static final int MAX_THREADS = 7;

    /** Fewer jobs than this do not repay a thread. */
    private static final int JOBS_FOR_EACH_THREAD = 4;

    private record Job(Runnable work, CompletableFuture<Boolean> done) {
        void run() {
            try {
                work.run();
                done.complete(true);
            } catch (RuntimeException | Error e) {
                done.completeExceptionally(e);
            }
        }
    }

    private final BlockingQueue<Job> waiting = new LinkedBlockingQueue<>();
    private final Queue<Job> uncollected = new ArrayDeque<>();
    private final List<Thread> threads = new ArrayList<>();

    Workers(int jobs) {
        int spareCores = Runtime.getRuntime().availableProcessors() - 1;
        int count = Math.min(Math.min(spareCores, MAX_THREADS), jobs / JOBS_FOR_EACH_THREAD);
        for (int i = 1; i <= count; i++) {
            Thread thread = new Thread(this::work, "morsel-processor-" + i);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
    }

    void add(Runnable work) {
        Job job = new Job(work, new CompletableFuture<>());
        uncollected.add(job);
        waiting.add(job);
    }

    /** Returns once the oldest job that has not been awaited is done, or throws what it threw. */
    void awaitNext() {
        CompletableFuture<Boolean> done = uncollected.remove().done();
        for (Job other; !done.isDone() && (other = waiting.poll()) != null; ) {
            other.run();
        }
        try {
            done.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    /** Ends the threads, since a build tool's process outlives the compiler. */
    @Override
    public void close() {
        waiting.clear();
        for (Thread thread : threads) {
            thread.interrupt();
        }
    }

    private void work() {
        try {
            while (true) {
                waiting.take().run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
