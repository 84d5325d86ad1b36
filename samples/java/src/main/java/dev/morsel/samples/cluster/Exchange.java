package dev.morsel.samples.cluster;

import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;

/** The messages of the order book: two for clients, and the rest for its snapshots. */
@Schema(id = 22)
sealed interface Exchange {
    enum Side {
        BUY,
        SELL
    }

    /** A limit order. Each trader numbers its orders from 1, with no gap. */
    @Message(id = 1)
    record Order(long sequence, Side side, long price, long quantity) implements Exchange {}

    /** All of a trader's orders up to this one are in the book. It is {@code repeated} if it was there already. */
    @Message(id = 2)
    record Ack(long sequence, boolean repeated) implements Exchange {}

    /** What is left of an order that waits for a match. */
    @Message(id = 3)
    record Resting(Side side, long price, long quantity) implements Exchange {}

    /** What has been done so far. The digest covers every order and trade, in order. */
    @Message(id = 4)
    record Totals(long orders, long trades, long volume, long digest) implements Exchange {}

    /** A trader's last order. */
    @Message(id = 5)
    record Trader(long sequence, String principal) implements Exchange {}
}
