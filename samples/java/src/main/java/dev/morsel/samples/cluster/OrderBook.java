package dev.morsel.samples.cluster;

import dev.morsel.samples.cluster.Exchange.Order;
import dev.morsel.samples.cluster.Exchange.Resting;
import dev.morsel.samples.cluster.Exchange.Side;
import dev.morsel.samples.cluster.Exchange.Totals;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Matches limit orders by price, then by time. It knows nothing of the cluster. */
final class OrderBook {
    /** The quantities that wait at each price, best price first. */
    private final NavigableMap<Long, Deque<Long>> bids = new TreeMap<>(Comparator.reverseOrder());

    private final NavigableMap<Long, Deque<Long>> asks = new TreeMap<>();
    private long orders;
    private long trades;
    private long volume;
    private long digest;

    void apply(Order order) {
        orders++;
        digest = mix(digest, order.sequence());
        boolean buys = order.side() == Side.BUY;
        NavigableMap<Long, Deque<Long>> opposite = buys ? asks : bids;
        long left = order.quantity();
        while (left > 0 && !opposite.isEmpty()) {
            long best = opposite.firstKey();
            if (buys ? best > order.price() : best < order.price()) {
                break;
            }
            left -= trade(opposite, left);
        }
        if (left > 0) {
            rest(new Resting(order.side(), order.price(), left));
        }
    }

    void rest(Resting order) {
        (order.side() == Side.BUY ? bids : asks)
                .computeIfAbsent(order.price(), price -> new ArrayDeque<>())
                .addLast(order.quantity());
    }

    List<Resting> resting() {
        return Stream.concat(resting(Side.BUY, bids), resting(Side.SELL, asks)).toList();
    }

    Totals totals() {
        return new Totals(orders, trades, volume, digest);
    }

    void restore(Totals totals) {
        orders = totals.orders();
        trades = totals.trades();
        volume = totals.volume();
        digest = totals.digest();
    }

    /** Returns one line that differs if an order was lost, applied twice or applied out of turn. */
    String summary() {
        List<Resting> resting = resting();
        long hash = digest;
        for (Resting order : resting) {
            hash = mix(mix(hash, order.side() == Side.BUY ? order.price() : -order.price()), order.quantity());
        }
        return String.format(
                Locale.ROOT,
                "%d orders, %d trades, volume %d, %d resting, digest %016x",
                orders,
                trades,
                volume,
                resting.size(),
                hash);
    }

    private long trade(NavigableMap<Long, Deque<Long>> side, long wanted) {
        Deque<Long> level = side.firstEntry().getValue();
        long offered = level.removeFirst();
        long quantity = Math.min(wanted, offered);
        trades++;
        volume += quantity;
        digest = mix(mix(digest, side.firstKey()), quantity);
        if (offered > quantity) {
            level.addFirst(offered - quantity);
        } else if (level.isEmpty()) {
            side.pollFirstEntry();
        }
        return quantity;
    }

    private static Stream<Resting> resting(Side side, NavigableMap<Long, Deque<Long>> levels) {
        return levels.entrySet().stream()
                .flatMap(level ->
                        level.getValue().stream().map(quantity -> new Resting(side, level.getKey(), quantity)));
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft(hash ^ value, 23) * 0x9E3779B97F4A7C15L;
    }
}
