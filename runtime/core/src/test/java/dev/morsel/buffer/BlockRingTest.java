package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class BlockRingTest {
    private record Tagged(int tag, String content) {
        static Tagged of(Block block) {
            return new Tagged(block.tag(), Content.of(block.slice()));
        }
    }

    @Test
    void everyBlockIsTakenOrEvictedInOrderAndOnlyWhenRoomIsShort() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int capacity = 400 + random.nextInt(600);
            ArrayDeque<Tagged> model = new ArrayDeque<>();
            BlockRing ring = seed % 2 == 0 ? new BlockRing(capacity) : new BlockRing(Bytes.allocateDirect(capacity));
            ring.onEviction(block -> {
                long used = model.stream()
                        .mapToLong(held -> Blocks.footprint(held.content().length()))
                        .sum();
                assertThat(used).isGreaterThan(capacity - 2 * Blocks.footprint(80));
                assertThat(Tagged.of(block)).isEqualTo(model.removeFirst());
            });
            for (int i = 0; i < 1000; i++) {
                int operation = model.isEmpty() ? 9 : random.nextInt(6);
                if (operation == 0) {
                    assertThat(Tagged.of(ring.popFirst())).isEqualTo(model.removeFirst());
                } else if (operation == 1) {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    int tag = ring.popFirst(out).tag();
                    assertThat(new Tagged(tag, out.toString(ISO_8859_1))).isEqualTo(model.removeFirst());
                } else {
                    Tagged block = new Tagged(random.nextInt(), Content.random(random, random.nextInt(80)));
                    ring.pushLast(block.tag(), Content.slice(block.content()));
                    model.addLast(block);
                }
                assertThat(BlockQueueTest.contents(ring))
                        .isEqualTo(model.stream().map(Tagged::content).toList());
                assertThat(ring.capacity()).isEqualTo(capacity);
            }
        }
    }

    @Test
    void aBlockLargerThanTheRingEvictsNothing() {
        BlockRing ring = new BlockRing(100);
        ring.pushLast(1, 10);
        assertThat(assertThrows(IllegalArgumentException.class, () -> ring.pushLast(2, 81)))
                .hasMessageThat()
                .isEqualTo("a block of 81 bytes is larger than the ring, whose 100 bytes hold one of at most 80");
        assertThat(ring.size()).isEqualTo(10);
        ring.pushLast(3, 80);
        assertThat(ring.peekFirst().tag()).isEqualTo(3);
    }

    @Test
    void aFailingStreamOrCallbackLosesNoBlock() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        BlockRing ring = new BlockRing(32);
        ring.onEviction(block -> ring.clear()).pushLast(1, Slice.of("kept"));
        assertThrows(UncheckedIOException.class, () -> ring.popFirst(closed));
        assertThat(assertThrows(IllegalStateException.class, () -> ring.pushLast(2, 4)))
                .hasMessageThat()
                .contains("eviction callback");
        assertThat(Tagged.of(ring.popFirst())).isEqualTo(new Tagged(1, "kept"));
    }

    @Test
    void nothingIsAllocated() {
        BlockRing ring = new BlockRing(1000).onEviction(Block::slice);
        Slice text = Slice.of("a block");
        OutputStream out = OutputStream.nullOutputStream();
        Allocations.assertNone(1000, () -> {
            ring.pushLast(1, text);
            ring.pushLast(2, 100);
            ring.popFirst(out);
        });
    }
}
