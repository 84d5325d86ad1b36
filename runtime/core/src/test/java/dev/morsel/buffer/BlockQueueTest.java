package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.testing.Allocations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

final class BlockQueueTest {
    private static final int LONGEST = 60;

    @Test
    void randomOperationsAgreeWithAnArrayDeque() {
        int refusals = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int capacity = 100 + random.nextInt(900);
            BlockQueue queue = switch (seed % 3) {
                case 0 -> new BlockQueue();
                case 1 -> new BlockQueue(Bytes.wrap(new byte[capacity + 16], 8, capacity));
                default -> new BlockQueue(Bytes.allocateDirect(capacity));
            };
            ArrayDeque<String> model = new ArrayDeque<>();
            for (int i = 0; i < 1000; i++) {
                try {
                    step(random, queue, model, random.nextBoolean());
                } catch (IllegalStateException full) {
                    assertThat(seed % 3).isNotEqualTo(0);
                    refusals++;
                }
                assertThat(contents(queue)).isEqualTo(List.copyOf(model));
                assertThat(queue.count()).isEqualTo(model.size());
                assertThat(queue.size()).isEqualTo(String.join("", model).length());
            }
        }
        assertThat(refusals).isGreaterThan(100);
    }

    @Test
    void aFixedRegionIsUsedToItsLastByteAndRoundItsEnd() {
        BlockQueue queue = new BlockQueue(Bytes.allocate(96));
        for (int i = 0; i < 4; i++) {
            queue.pushLast(8);
        }
        for (int i = 0; i < 10; i++) {
            assertThat(queue.fits(0)).isFalse();
            queue.popFirst();
            queue.pushLast(8);
        }
        queue.clear();
        queue.pushLast(Slice.of("middle"));
        assertThat(queue.extendFirst(37).length()).isEqualTo(43);
        assertThat(Content.of(queue.extendLast(37).slice())).isEqualTo("\0".repeat(37) + "middle" + "\0".repeat(37));
    }

    @Test
    void limitsRefuseAndSayWhy() {
        BlockQueue queue = new BlockQueue().limit(10, 2);
        queue.pushLast(6);
        assertThat(assertThrows(IllegalStateException.class, () -> queue.pushFirst(5)))
                .hasMessageThat()
                .isEqualTo("the BlockQueue has no room for a block of 5 bytes:"
                        + " it holds 6 of at most 10 bytes in 1 of at most 2 blocks");
        assertThrows(IllegalStateException.class, () -> queue.extendLast(5));
        queue.pushLast(1);
        assertThat(queue.fits(0)).isFalse();
        assertThat(new BlockQueue().fits(Integer.MAX_VALUE)).isFalse();
    }

    @Test
    void aPoppedBlockCanBePushedAgain() {
        for (Bytes region : List.of(Bytes.allocate(64), Bytes.allocateDirect(64))) {
            BlockQueue queue = new BlockQueue(region);
            queue.pushLast(Slice.of("one"));
            queue.pushLast(Slice.of("two"));
            for (int i = 0; i < 3; i++) {
                queue.pushLast(queue.popFirst().slice());
            }
            assertThat(contents(queue)).containsExactly("two", "one").inOrder();
        }
    }

    @Test
    void misuseIsCaught() {
        assertThrows(IllegalArgumentException.class, () -> new BlockQueue(Bytes.wrap(new byte[99], 3, 64)));
        BlockQueue queue = new BlockQueue();
        assertThrows(NoSuchElementException.class, queue::popFirst);
        assertThrows(NoSuchElementException.class, () -> queue.extendLast(1));
        queue.pushLast(2);
        assertThrows(IndexOutOfBoundsException.class, () -> queue.popFirst(3));
        assertThrows(ConcurrentModificationException.class, () -> queue.forEach(block -> queue.pushLast(1)));
        queue.close();
        assertThrows(IllegalStateException.class, queue::peekFirst);
        assertThrows(IllegalStateException.class, () -> queue.pushLast(1));
    }

    @Test
    void nothingIsAllocated() {
        BlockQueue queue = new BlockQueue();
        Slice text = Slice.of("a block");
        Consumer<Block> visitor = Block::slice;
        queue.pushLast(text);
        Allocations.assertNone(1000, () -> {
            queue.pushLast(text);
            queue.pushFirst(100);
            queue.extendLast(30);
            queue.extendFirst(30);
            queue.forEach(visitor);
            queue.popFirst(7);
            queue.popFirst();
            queue.popFirst();
        });
    }

    static List<String> contents(BlockStore store) {
        List<String> contents = new ArrayList<>();
        for (Block block : store) {
            contents.add(Content.of(block.slice()));
        }
        return contents;
    }

    private static void step(Random random, BlockQueue queue, ArrayDeque<String> model, boolean front) {
        String content = Content.random(random, random.nextInt(LONGEST));
        int operation = model.isEmpty() ? 0 : random.nextInt(9);
        String old = front ? model.peekFirst() : model.peekLast();
        String result = null;
        if (operation < 3) {
            boolean fits = queue.fits(content.length());
            if (!fits) {
                assertThrows(IllegalStateException.class, () -> queue.pushFirst(content.length()));
                assertThat(model.isEmpty()).isFalse();
            }
            Block block = front ? queue.pushFirst(content.length()) : queue.pushLast(content.length());
            assertThat(block.offset() % 8).isEqualTo(0);
            fill(block, 0, content);
            result = content;
        } else if (operation < 5) {
            Block block = front ? queue.extendFirst(content.length()) : queue.extendLast(content.length());
            fill(block, front ? 0 : old.length(), content);
            result = front ? content + old : old + content;
        } else if (operation < 6) {
            int count = random.nextInt(old.length() + 1);
            if (front) {
                queue.popFirst(count);
            } else {
                queue.popLast(count);
            }
            String rest = front ? old.substring(count) : old.substring(0, old.length() - count);
            result = rest.isEmpty() ? null : rest;
        } else {
            assertThat(Content.of((front ? queue.peekFirst() : queue.peekLast()).slice()))
                    .isEqualTo(old);
            assertThat(Content.of((front ? queue.popFirst() : queue.popLast()).slice()))
                    .isEqualTo(old);
        }
        if (operation >= 3) {
            assertThat(front ? model.removeFirst() : model.removeLast()).isEqualTo(old);
        }
        if (result != null && front) {
            model.addFirst(result);
        } else if (result != null) {
            model.addLast(result);
        }
    }

    private static void fill(Block block, int index, String content) {
        byte[] before = new byte[content.length()];
        block.buffer().getBytes(block.offset() + index, before);
        assertThat(before).isEqualTo(new byte[content.length()]);
        block.buffer().putBytes(block.offset() + index, Content.bytes(content));
    }
}
