package dev.morsel.samples.cluster;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.samples.Run;
import dev.morsel.samples.cluster.Exchange.Order;
import dev.morsel.samples.cluster.Exchange.Resting;
import dev.morsel.samples.cluster.Exchange.Side;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class ClusterCommandTest {
    private static final Order CHEAP = new Order(1, Side.SELL, 100, 5);
    private static final Order DEAR = new Order(2, Side.SELL, 101, 5);
    private static final Order BUY = new Order(3, Side.BUY, 101, 7);

    @Test
    void outlivesItsLeaderAndLeavesNoProcess() {
        String output = Run.of("cluster", "--orders", 2000).success();

        assertThat(output).containsMatch("killed node \\d, the leader");
        assertThat(output).containsMatch("restarted node \\d from a snapshot of 500 orders");
        assertThat(output).containsMatch("came twice and were applied once: [1-9]");
        assertThat(output.lines()
                        .filter(line -> line.matches("node \\d: \\w+ 2000 orders, .*"))
                        .count())
                .isEqualTo(3);
        assertThat(Pattern.compile("as process (\\d+)")
                        .matcher(output)
                        .results()
                        .map(match ->
                                ProcessHandle.of(Long.parseLong(match.group(1))).isPresent())
                        .toList())
                .containsExactly(false, false, false);
    }

    @Test
    void leavesNoFile() throws Exception {
        Path directory;
        try (LocalCluster cluster = new LocalCluster()) {
            directory = cluster.directory(0);
            cluster.start(0);
            assertThat(Files.exists(directory)).isTrue();
        }
        assertThat(Files.exists(directory.getParent())).isFalse();
    }

    @Test
    void refusesTooFewOrders() {
        assertThat(Run.of("cluster", "--orders", 3).failure()).contains("--orders must be from 4");
    }

    @Test
    void matchesByPriceThenTime() {
        OrderBook book = book(
                CHEAP,
                DEAR,
                new Order(3, Side.SELL, 101, 9),
                new Order(4, Side.BUY, 101, 7),
                new Order(5, Side.BUY, 99, 1));

        assertThat(book.resting())
                .containsExactly(
                        new Resting(Side.BUY, 99, 1), new Resting(Side.SELL, 101, 3), new Resting(Side.SELL, 101, 9))
                .inOrder();
        assertThat(book.summary()).startsWith("5 orders, 2 trades, volume 7, 3 resting");
    }

    @Test
    void theSummaryShowsALostRepeatedOrMisplacedOrder() {
        List<String> summaries = Stream.of(
                        book(CHEAP, DEAR, BUY), book(CHEAP, BUY), book(CHEAP, DEAR, BUY, BUY), book(DEAR, CHEAP, BUY))
                .map(OrderBook::summary)
                .toList();

        assertThat(summaries).containsNoDuplicates();
    }

    private static OrderBook book(Order... orders) {
        OrderBook book = new OrderBook();
        Stream.of(orders).forEach(book::apply);
        return book;
    }
}
