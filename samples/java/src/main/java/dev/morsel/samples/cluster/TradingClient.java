package dev.morsel.samples.cluster;

import dev.morsel.aeron.AeronCarrier;
import dev.morsel.aeron.ClusterClient;
import dev.morsel.bytes.Bytes;
import dev.morsel.samples.cluster.Exchange.Order;
import dev.morsel.transport.AccessToken;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Sends orders, and keeps each until it is acknowledged. With the service's numbering, each is applied exactly once. */
final class TradingClient implements AutoCloseable {
    private static final long TRADER_ID = 1;

    private final ExchangeEncoder encoder = new ExchangeEncoder();
    private final Exchange_AckDecoder acks = new Exchange_AckDecoder();
    private final Deque<Order> unacknowledged = new ArrayDeque<>();
    private final MessageHandler onAck = this::onAck;
    private final Consumer<String> events;
    private final ClusterClient client;
    private long repeated;

    TradingClient(AeronCarrier carrier, List<String> members, String secret, Consumer<String> events)
            throws IOException {
        this.events = events;
        // docs:start cluster-client
        client = ClusterClient.builder(members)
                .token(AccessToken.of(secret), TRADER_ID)
                .listener(this::sendAgain)
                .connect(carrier);
        // docs:end cluster-client
    }

    void send(Order order) {
        unacknowledged.addLast(order);
        client.send(encoder, order);
    }

    int poll() {
        return client.poll(onAck, 100);
    }

    int unacknowledged() {
        return unacknowledged.size();
    }

    /** Returns how many of the orders that were sent again had been applied already. */
    long repeated() {
        return repeated;
    }

    int leaderId() {
        return client.leaderId();
    }

    @Override
    public void close() {
        client.close();
    }

    private void sendAgain(ClusterClient reconnected) {
        events.accept("node " + reconnected.leaderId() + " leads now; sending " + unacknowledged.size()
                + " unacknowledged orders again");
        unacknowledged.forEach(order -> reconnected.send(encoder, order));
    }

    private void onAck(Bytes buffer, int offset, int length, Header header) {
        acks.wrap(buffer, offset, length);
        repeated += acks.repeated() ? 1 : 0;
        while (!unacknowledged.isEmpty() && unacknowledged.getFirst().sequence() <= acks.sequence()) {
            unacknowledged.removeFirst();
        }
    }
}
