package dev.morsel.transport;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Allocations;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

final class IdleStrategyTest {
    @Test
    void spinningAndYieldingNeverSleepOrAllocate() {
        for (IdleStrategy idle : List.of(IdleStrategy.spinning(), IdleStrategy.yielding())) {
            assertThat(sleeps(idle, 200, 0)).isEqualTo(0);
            Allocations.assertNone(20, idle::idle);
        }
    }

    @Test
    void backingOffSleepsOnlyAfterALongWaitForWork() {
        IdleStrategy idle = IdleStrategy.backingOff(Duration.ofNanos(10_000));

        assertThat(sleeps(idle, 200, 0)).isGreaterThan(0);
        assertThat(sleeps(idle, 1, 1)).isEqualTo(0);
        assertThat(sleeps(idle, 50, 0)).isEqualTo(0);
    }

    @Test
    void refusesToSleepForNoTime() {
        assertThrows(IllegalArgumentException.class, () -> IdleStrategy.backingOff(Duration.ZERO));
    }

    private static long sleeps(IdleStrategy idle, int times, int workCount) {
        long before = sleepsSoFar();
        for (int i = 0; i < times; i++) {
            idle.idle(workCount);
        }
        return sleepsSoFar() - before;
    }

    @SuppressWarnings("deprecation") // Java 17 has no threadId().
    private static long sleepsSoFar() {
        return ManagementFactory.getThreadMXBean()
                .getThreadInfo(Thread.currentThread().getId())
                .getWaitedCount();
    }
}
