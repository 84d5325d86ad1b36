package dev.morsel.samples.cluster;

import dev.morsel.aeron.ClusterService;
import dev.morsel.aeron.ClusterSession;
import dev.morsel.aeron.ServiceContext;
import dev.morsel.aeron.SnapshotReader;
import dev.morsel.aeron.SnapshotWriter;
import dev.morsel.bytes.Bytes;
import dev.morsel.samples.cluster.Exchange.Ack;
import dev.morsel.samples.cluster.Exchange.Order;
import dev.morsel.samples.cluster.Exchange.Trader;
import dev.morsel.transport.Header;
import java.util.Map;
import java.util.TreeMap;

/** The order book as a clustered service. Its lock is only for the thread that reports its state. */
final class BookService implements ClusterService {
    private final OrderBook book = new OrderBook();
    private final Map<String, Long> lastSequences = new TreeMap<>();
    private final Exchange_OrderDecoder orders = new Exchange_OrderDecoder();
    private final ExchangeEncoder encoder = new ExchangeEncoder();
    private long restoredOrders;

    synchronized String summary() {
        return book.summary();
    }

    /** Returns the orders that came from a snapshot, not from the log. */
    synchronized long restoredOrders() {
        return restoredOrders;
    }

    @Override
    public void onStart(ServiceContext cluster) {
        // The book needs neither the time nor timers.
    }

    // docs:start cluster-service
    @Override
    public synchronized void onMessage(ClusterSession session, Bytes buffer, int offset, int length, Header header) {
        Order order = orders.wrap(buffer, offset, length).toRecord();
        long last = lastSequences.getOrDefault(session.principal(), 0L);
        if (order.sequence() > last + 1) {
            return; // An earlier order went down with a leader. The client will send both again.
        }
        boolean repeated = order.sequence() <= last;
        if (!repeated) {
            book.apply(order);
            lastSequences.put(session.principal(), order.sequence());
        }
        session.send(encoder, new Ack(order.sequence(), repeated));
    }

    @Override
    public synchronized void onTakeSnapshot(SnapshotWriter snapshot) {
        snapshot.send(encoder, book.totals());
        book.resting().forEach(order -> snapshot.send(encoder, order));
        lastSequences.forEach((principal, sequence) -> snapshot.send(encoder, new Trader(sequence, principal)));
    }

    @Override
    public synchronized void onLoadSnapshot(SnapshotReader snapshot) {
        snapshot.readAll(new ExchangeDispatcher(new Loader()));
    }
    // docs:end cluster-service

    private final class Loader implements ExchangeHandler {
        @Override
        public void onTotals(Exchange_TotalsView totals) {
            book.restore(totals.toRecord());
            restoredOrders = totals.orders();
        }

        @Override
        public void onResting(Exchange_RestingView order) {
            book.rest(order.toRecord());
        }

        @Override
        public void onTrader(Exchange_TraderView trader) {
            lastSequences.put(trader.principal().toString(), trader.sequence());
        }

        @Override
        public void onOrder(Exchange_OrderView order) {
            throw misplaced("an order");
        }

        @Override
        public void onAck(Exchange_AckView ack) {
            throw misplaced("an ack");
        }

        @Override
        public void onUnknown(int schemaId, int templateId, Bytes buffer, int offset, int length) {
            throw misplaced("message " + templateId + " of schema " + schemaId);
        }

        private IllegalStateException misplaced(String what) {
            return new IllegalStateException("the snapshot holds " + what);
        }
    }
}
