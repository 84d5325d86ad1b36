package dev.morsel.samples.logstats;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Slice;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class CountingTest {
    @Test
    void topCountsStayWithinTheirStatedErrorWhenKeysOutnumberTheTable() {
        TopCounts counts = new TopCounts(256);
        Map<String, Long> truth = new HashMap<>();
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            String key = "/" + (long) Math.pow(1_000_000, random.nextDouble());
            truth.merge(key, 1L, Long::sum);
            counts.add(Slice.of(key));
        }

        assertThat(counts.isExact()).isFalse();
        assertThat(counts.top(3).stream().map(TopCounts.Entry::key))
                .containsExactly("/1", "/2", "/3")
                .inOrder();
        for (TopCounts.Entry entry : counts.top(256)) {
            long actual = truth.remove(entry.key());
            assertThat(actual).isAtLeast(entry.count());
            assertThat(actual).isAtMost(entry.count() + entry.missed());
        }
        assertThat(truth.values().stream().filter(count -> count > counts.maxError()))
                .isEmpty();
    }

    @Test
    void longKeysThatStartAlikeAreCountedApart() {
        TopCounts counts = new TopCounts(256);
        String start = "x".repeat(2 * TopCounts.KEPT_LENGTH);
        Stream.of("a", "b", "a").forEach(end -> counts.add(Slice.of(start + end)));

        assertThat(counts.top(5).stream().map(TopCounts.Entry::count))
                .containsExactly(2L, 1L)
                .inOrder();
    }

    @Test
    void theTimelinePutsEachEventInItsBarWhateverTheOrderAndSpan() {
        Random random = new Random(2);
        for (int bits = 1; bits <= 33; bits++) {
            long[] seconds = random.longs(200, -(1L << bits), 1L << bits).toArray();
            Timeline timeline = new Timeline();
            Arrays.stream(seconds).forEach(timeline::add);

            assertThat(timeline.bars().stream().mapToLong(Timeline.Bar::count).sum())
                    .isEqualTo(seconds.length);
            for (Timeline.Bar bar : timeline.bars()) {
                long start = bar.start().getEpochSecond();
                assertThat(bar.count())
                        .isEqualTo(Arrays.stream(seconds)
                                .filter(at -> at >= start && at < start + timeline.secondsPerBar())
                                .count());
            }
        }
    }
}
