package dev.morsel.samples.trading;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Bytes;
import dev.morsel.samples.Run;
import dev.morsel.testing.Allocations;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class TradingTest {
    private static final String ORDERS = "order 1 buy 10 A @ 2.5 \"é\"\norder 2 sell 4 A @ 2\n";

    @Test
    void matchesTheBundledOrders() {
        assertThat(Run.of("trading").success()).isEqualTo("""
                order  1: BUY 100 ACME @ 41.25
                order  2: BUY 200 ACME @ 41.2
                order  3: SELL 150 ACME @ 41.4
                order  4: SELL 80 GLOBEX @ 7.125 (good till cancelled)
                order  5: SELL 160 ACME @ 41.2 (rush)
                trade  5 with 1: 100 ACME @ 41.25
                trade  5 with 2: 60 ACME @ 41.2
                cancel 3: 150 withdrawn
                order  6: BUY 30 GLOBEX @ 7.2
                trade  6 with 4: 30 GLOBEX @ 7.125
                order  7: SELL 500 ACME @ 41.35
                reject 1: no open order has that id

                ACME     bid 140 @ 41.2           ask 500 @ 41.35
                GLOBEX   bid -                    ask 50 @ 7.125
                trades: 3, open orders: 3
                messages: 9, bad lines: 0
                """);
    }

    @Test
    void aFileAsWindowsSavesItGivesTheSameResult() {
        byte[] saved = ("\uFEFF" + ORDERS.strip().replace("\n", " \r\n\r\n")).getBytes(UTF_16LE);
        assertThat(Run.withInput(saved, "trading", "-").success())
                .isEqualTo(Run.withInput(ORDERS, "trading", "-").success());
    }

    @Test
    void reportsABadLineAndGoesOn() {
        Run run = Run.withInput("order 9 buy 10 TOOLONGSYMBOL @ 1\n" + ORDERS, "trading", "-");
        assertThat(run.success()).contains("messages: 2, bad lines: 1");
        assertThat(run.err()).contains("line 1");
        assertThat(Run.withInput("hello\n", "trading", "-").failure()).contains("no line is an order or a cancel");
    }

    @Test
    void nothingIsLostAcrossTermsOrFragments() {
        String orders = IntStream.range(0, 600)
                .mapToObj(id -> "order " + id + " buy 1 A @ 1 \"" + "x".repeat(id * 20) + "\"\n")
                .collect(Collectors.joining());
        assertThat(Run.withInput(orders, "trading", "-").success()).contains("open orders: 600");
    }

    @Test
    void printsItsSchema() {
        assertThat(Run.of("trading", "--schema").success())
                .contains("<sbe:message name=\"Cancel\" id=\"2\" blockLength=\"8\">");
    }

    @Test
    void goesFromTextToTheWireWithoutAllocating() {
        TradingParser parser = new TradingParser();
        TradingEncoder encoder = new TradingEncoder();
        Trading_OrderDecoder decoder = new Trading_OrderDecoder();
        Bytes buffer = Bytes.allocateDirect(128);
        byte[] line = "order 5 sell 160 ACME @ 41.20 \"a \\\"b\\\"\"".getBytes(UTF_8);
        Allocations.assertNone(10_000, () -> decoder.wrap(buffer, 0, encoder.encode(buffer, 0, parser.parse(line))));
        assertThat(decoder.toRecord())
                .isEqualTo(new Trading.Order(5, Trading.Side.SELL, 160, "ACME", 412_000, Optional.of("a \"b\"")));
    }
}
