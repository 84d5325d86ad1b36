package dev.morsel.samples.trading;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.samples.cli.Text;
import dev.morsel.samples.trading.Trading.Side;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Matches orders by price and then by time, and prints what happens to each. */
final class Book implements TradingHandler {
    private static final Comparator<Resting> CHEAPEST_FIRST =
            Comparator.<Resting>comparingLong(order -> order.price).thenComparingLong(order -> order.arrival);
    private static final Comparator<Resting> DEAREST_FIRST =
            Comparator.<Resting>comparingLong(order -> -order.price).thenComparingLong(order -> order.arrival);

    private final PrintWriter out;
    private final Map<Slice, Market> markets = new TreeMap<>();
    private final Map<Long, Resting> open = new HashMap<>();
    private long arrivals;
    private long trades;

    private record Market(String symbol, NavigableSet<Resting> bids, NavigableSet<Resting> asks) {}

    private static final class Resting {
        final long id;
        final long price;
        final long arrival;
        final NavigableSet<Resting> queue;
        long left;

        Resting(Trading_OrderView order, long arrival, NavigableSet<Resting> queue) {
            this.id = order.id();
            this.price = order.price();
            this.left = order.quantity();
            this.arrival = arrival;
            this.queue = queue;
        }
    }

    Book(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void onOrder(Trading_OrderView order) {
        if (open.containsKey(order.id())) {
            print("reject", order.id() + ": an open order has that id");
            return;
        }
        Market market = market(order.symbol());
        boolean isBuy = order.side() == Side.BUY;
        String note = order.hasNote() ? " (" + Text.printable(order.note().toString()) + ")" : "";
        print("order", order.id() + ": " + order.side() + " " + lot(order.quantity(), market, order.price()) + note);
        Resting incoming = new Resting(order, arrivals++, isBuy ? market.bids() : market.asks());
        NavigableSet<Resting> opposite = isBuy ? market.asks() : market.bids();
        while (incoming.left > 0 && !opposite.isEmpty()) {
            Resting best = opposite.first();
            if (isBuy ? best.price > incoming.price : best.price < incoming.price) {
                break;
            }
            trade(incoming, best, market);
        }
        if (incoming.left > 0) {
            incoming.queue.add(incoming);
            open.put(incoming.id, incoming);
        }
    }

    @Override
    public void onCancel(Trading_CancelView cancel) {
        Resting order = open.remove(cancel.id());
        if (order == null) {
            print("reject", cancel.id() + ": no open order has that id");
        } else {
            order.queue.remove(order);
            print("cancel", order.id + ": " + order.left + " withdrawn");
        }
    }

    @Override
    public void onUnknown(int schemaId, int templateId, Bytes buffer, int offset, int length) {
        print("skip", "template " + templateId + " of schema " + schemaId);
    }

    /** Prints the best prices that are left. */
    void printSummary() {
        out.print("\n");
        for (Market market : markets.values()) {
            out.print("%-8s bid %-20s ask %s\n".formatted(market.symbol(), best(market.bids()), best(market.asks())));
        }
        out.print("trades: " + trades + ", open orders: " + open.size() + "\n");
    }

    private void trade(Resting incoming, Resting resting, Market market) {
        long quantity = Math.min(incoming.left, resting.left);
        incoming.left -= quantity;
        resting.left -= quantity;
        trades++;
        print("trade", incoming.id + " with " + resting.id + ": " + lot(quantity, market, resting.price));
        if (resting.left == 0) {
            resting.queue.remove(resting);
            open.remove(resting.id);
        }
    }

    /** The decoder's slice looks up the map as it is; only a new key is copied. */
    private Market market(Slice symbol) {
        Market market = markets.get(symbol);
        if (market == null) {
            market = new Market(symbol.toString(), new TreeSet<>(DEAREST_FIRST), new TreeSet<>(CHEAPEST_FIRST));
            markets.put(symbol.copy(), market);
        }
        return market;
    }

    private static String best(NavigableSet<Resting> queue) {
        if (queue.isEmpty()) {
            return "-";
        }
        long price = queue.first().price;
        long quantity = queue.stream()
                .takeWhile(order -> order.price == price)
                .mapToLong(order -> order.left)
                .sum();
        return quantity + " @ " + decimal(price);
    }

    private static String lot(long quantity, Market market, long price) {
        return quantity + " " + market.symbol() + " @ " + decimal(price);
    }

    private static String decimal(long price) {
        return BigDecimal.valueOf(price, Trading.PRICE_SCALE)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void print(String event, String detail) {
        out.print(event + " ".repeat(7 - event.length()) + detail + "\n");
    }
}
