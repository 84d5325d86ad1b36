package dev.morsel.samples.cluster;

import com.google.auto.service.AutoService;
import dev.morsel.aeron.AeronCarrier;
import dev.morsel.aeron.ClusterNode;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cluster.Exchange.Order;
import dev.morsel.samples.cluster.Exchange.Side;
import dev.morsel.transport.IdleStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills the leader of a working cluster, and checks every node against a book that took each order exactly once. */
@AutoService(Sample.class)
@Command(name = "cluster", description = "Run an order book on three nodes, kill the leader, and check every node.")
public final class ClusterCommand extends Sample {
    private static final int WINDOW = 200;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

    private interface Condition {
        boolean holds() throws IOException;
    }

    @Option(
            names = "--orders",
            paramLabel = "N",
            description = "How many orders to send, from 4 to 10,000,000. Default: ${DEFAULT-VALUE}.")
    private int orders = 4000;

    private final Random random = new Random(1);
    private final OrderBook expected = new OrderBook();
    private final List<NodeProcess> nodes = new ArrayList<>();
    private final IdleStrategy idle = IdleStrategy.backingOff();
    private long sent;

    /** For the launcher. */
    public ClusterCommand() {}

    @Override
    protected void run() throws IOException {
        if (orders < 4 || orders > 10_000_000) {
            throw usageError("--orders must be from 4 to 10,000,000, but is " + orders);
        }
        try (LocalCluster cluster = new LocalCluster();
                AeronCarrier carrier = AeronCarrier.builder()
                        .driver(driver -> driver.publicationTermBufferLength(1 << 20))
                        .embedded()) {
            startNodes(cluster);
            try (TradingClient client = new TradingClient(carrier, cluster.members(), cluster.secret(), this::say)) {
                say("node " + client.leaderId() + " leads");
                trade(cluster, client);
                check(client);
            }
        }
    }

    private void startNodes(LocalCluster cluster) throws IOException {
        for (int id = 0; id < LocalCluster.SIZE; id++) {
            nodes.add(cluster.start(id));
        }
        for (int id = 0; id < LocalCluster.SIZE; id++) {
            nodes.get(id).awaitStart();
            say("node " + id + " runs on " + cluster.members().get(id) + " as process "
                    + nodes.get(id).pid());
        }
    }

    private void trade(LocalCluster cluster, TradingClient client) throws IOException {
        sendUpTo(client, orders / 4);
        awaitAcks(client);
        await(
                client,
                "a snapshot",
                () -> client.leaderId() >= 0 && ClusterNode.takeSnapshot(cluster.directory(client.leaderId())));
        say("took a snapshot");

        sendUpTo(client, orders / 2 - 1);
        await(client, "a leader", () -> client.leaderId() >= 0);
        int leader = client.leaderId();
        sendUpTo(client, orders / 2);
        nodes.get(leader).kill();
        say("killed node " + leader + ", the leader, with " + client.unacknowledged() + " orders unacknowledged");
        sendUpTo(client, orders * 3L / 4);
        awaitAcks(client);

        nodes.set(leader, cluster.start(leader));
        say("restarted node " + leader + " from a snapshot of "
                + nodes.get(leader).awaitStart() + " orders");
        sendUpTo(client, orders);
        awaitAcks(client);

        // Whether the kill caused a duplicate is down to timing, so here is one for certain.
        client.send(new Order(1, Side.BUY, 1000, 1000));
        await(client, "an acknowledgement", () -> client.unacknowledged() == 0);
        say("sent order 1 again; orders that came twice and were applied once: " + client.repeated());
    }

    private void check(TradingClient client) throws IOException {
        String summary = expected.summary();
        say("expected: " + summary);
        for (int id = 0; id < nodes.size(); id++) {
            NodeProcess node = nodes.get(id);
            try {
                await(
                        client,
                        "node " + id + " to reach the expected state",
                        () -> node.state().endsWith(" " + summary));
            } finally {
                say("node " + id + ": " + node.state());
            }
        }
        say("all three nodes agree: no acknowledged order was lost or applied twice");
    }

    private void sendUpTo(TradingClient client, long count) throws IOException {
        while (sent < count) {
            await(client, "acknowledgements", () -> client.unacknowledged() < WINDOW);
            Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
            Order order = new Order(++sent, side, random.nextInt(95, 106), random.nextInt(1, 100));
            expected.apply(order);
            client.send(order);
        }
    }

    private void awaitAcks(TradingClient client) throws IOException {
        await(client, "acknowledgements", () -> client.unacknowledged() == 0);
        say(sent + " orders acknowledged");
    }

    private void await(TradingClient client, String what, Condition condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IOException("waited 90 seconds for " + what);
            }
            idle.idle(client.poll());
        }
    }

    private void say(String event) {
        out().println(event);
    }
}
