package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.buffer.BufferPool.Statistics;
import dev.morsel.bytes.Bytes;
import dev.morsel.testing.Allocations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class BufferPoolTest {
    private final BufferPool pool = new BufferPool(100, 1000, 2000);

    @Test
    void buffersGrowThroughTheClasses() {
        List<Long> capacities = new ArrayList<>();
        try (PooledBuffer buffer = pool.acquire(1)) {
            for (int size : new int[] {100, 101, 400, 401, 801, 1001}) {
                capacities.add(buffer.reserve(size).capacity());
            }
        }
        assertThat(capacities)
                .containsExactly(100L, 200L, 400L, 800L, 1000L, 1001L)
                .inOrder();
        assertThat(pool.statistics()).isEqualTo(new Statistics(0, 6, 2, 0, 1500));

        PooledBuffer again = pool.acquire(150);
        assertThat(pool.statistics()).isEqualTo(new Statistics(1, 6, 2, 200, 1300));
        assertThat(again.detach()).hasLength(200);
        again.close();
        pool.clear();
        assertThat(pool.statistics()).isEqualTo(new Statistics(1, 6, 2, 0, 0));
    }

    @Test
    void theLastReferenceReleases() {
        PooledBuffer buffer = pool.acquire(10).retain();
        buffer.close();
        buffer.writeText("still here");
        buffer.close();
        assertThat(pool.statistics().lentBytes()).isEqualTo(0);
        assertThrows(IllegalStateException.class, buffer::retain);
        assertThrows(IllegalStateException.class, buffer::slice);
    }

    @Test
    void aDoubleReleaseIsCaughtEvenAfterTheMemoryHasANewOwner() {
        for (int round = 0; round < 5; round++) {
            PooledBuffer stale = pool.acquire(10);
            stale.close();
            for (int i = 0; i < BufferPool.QUARANTINE; i++) {
                try (PooledBuffer current = pool.acquire(10)) {
                    assertThat(assertThrows(IllegalStateException.class, stale::close))
                            .hasMessageThat()
                            .isEqualTo("the PooledBuffer was already released");
                    current.writeText("mine");
                }
            }
        }
    }

    @Test
    void aNewOwnerSeesOnlyZeros() {
        try (ChunkBuffer chunks = new ChunkBuffer(pool, 100)) {
            chunks.writeText("secret".repeat(10));
        }
        for (int i = 0; i < 2; i++) {
            try (PooledBuffer buffer = pool.acquire(100)) {
                Bytes memory = buffer.claim(1).buffer();
                byte[] seen = new byte[100];
                memory.getBytes(0, seen);
                assertThat(seen).isEqualTo(new byte[100]);
                memory.fill(0, 100, (byte) 7);
            }
        }
        assertThat(pool.statistics().hits()).isEqualTo(2);
    }

    @Test
    void threadsThatShareBuffersNeverSeeEachOthersBytes() throws Exception {
        AtomicReference<PooledBuffer> passed = new AtomicReference<>(pool.acquire(0));
        List<Callable<Void>> workers = IntStream.rangeClosed(1, 4)
                .<Callable<Void>>mapToObj(id -> () -> work((byte) id, passed))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(workers.size());
        try {
            for (Future<Void> result : threads.invokeAll(workers)) {
                result.get();
            }
        } finally {
            threads.shutdown();
        }
        passed.get().close();
        assertThat(pool.statistics().lentBytes()).isEqualTo(0);
        assertThat(pool.statistics().keptBytes()).isAtMost(2000);
        assertThat(pool.statistics().hits()).isGreaterThan(0);
    }

    @Test
    void nothingIsAllocated() {
        byte[] bytes = new byte[300];
        Allocations.assertNone(500, () -> {
            try (PooledBuffer buffer = pool.acquire(10)) {
                buffer.write(bytes);
                buffer.claim(8);
                buffer.retain().close();
            }
        });
    }

    private Void work(byte id, AtomicReference<PooledBuffer> passed) {
        Random random = new Random(id);
        for (int i = 0; i < 20_000; i++) {
            byte[] mine = new byte[1 + random.nextInt(600)];
            Arrays.fill(mine, id);
            try (PooledBuffer buffer = pool.acquire(random.nextInt(200))) {
                buffer.write(mine, 0, mine.length / 2);
                buffer.write(mine, 0, mine.length - mine.length / 2);
                passed.getAndSet(buffer.retain()).close();
                Block block = buffer.claim(0);
                byte[] whole = new byte[block.buffer().capacity()];
                block.buffer().getBytes(0, whole);
                if (!Arrays.equals(whole, Arrays.copyOf(mine, whole.length))) {
                    throw new AssertionError("thread " + id + " saw " + Arrays.toString(whole));
                }
            }
        }
        return null;
    }
}
