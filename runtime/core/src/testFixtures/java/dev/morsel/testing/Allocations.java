package dev.morsel.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures what the current thread allocates. */
public final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int ROUNDS = 8;

    /** Work to measure. */
    public interface Operation {
        void run() throws Exception;
    }

    private Allocations() {}

    /**
     * Asserts that {@code repeats} runs in a row allocate nothing, once warm. Early rounds may: buffers grow, classes
     * load, and the JIT resolves string constants on the thread that triggers it.
     */
    public static void assertNone(int repeats, Operation operation) {
        long allocated = -1;
        for (int round = 0; round < ROUNDS && allocated != 0; round++) {
            allocated = measure(repeats, operation);
        }
        assertWithMessage("bytes allocated in %s runs after warm-up", repeats)
                .that(allocated)
                .isEqualTo(0);
    }

    /** Returns the bytes that {@code repeats} runs allocate. */
    public static long measure(int repeats, Operation operation) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            for (int i = 0; i < repeats; i++) {
                operation.run();
            }
        } catch (Exception e) {
            throw new AssertionError(e);
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
