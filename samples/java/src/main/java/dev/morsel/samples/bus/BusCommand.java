package dev.morsel.samples.bus;

import com.google.auto.service.AutoService;
import dev.morsel.samples.bus.Bus.Ping;
import dev.morsel.samples.bus.Bus.Register;
import dev.morsel.samples.bus.Bus.Reply;
import dev.morsel.samples.bus.Bus.Status;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cli.Text;
import dev.morsel.transport.AccessToken;
import dev.morsel.transport.IdleStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;

/** Runs three nodes in a row, 1 - 2 - 3, and shows what they answer and what they refuse. */
@AutoService(Sample.class)
@Command(name = "bus", description = "Run three nodes that register, ping, command and forward over loopback TCP.")
public final class BusCommand extends Sample {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final String secret = UUID.randomUUID().toString();
    private final List<BusNode> nodes = new ArrayList<>();
    private final List<Visitor> visitors = new ArrayList<>();

    /** For the launcher. */
    public BusCommand() {}

    @Override
    protected void run() throws IOException {
        try (BusNode one = start(1);
                BusNode two = start(2);
                BusNode three = start(3)) {
            show("1 registers with 2", one.connect(2, two.address()), Status.OK);
            show("3 registers with 2", three.connect(2, two.address()), Status.OK);
            show("1 pings 2", one.ping(2), Status.OK);
            show("2 pings 3", two.ping(3), Status.OK);
            show("1 commands 2: peers", one.command(2, "peers"), Status.OK);
            show("1 commands 2: reboot", one.command(2, "reboot"), Status.UNKNOWN_COMMAND);
            show("1 sends to 3, with 1 hop", one.send(3, 1, "hello"), Status.OK);
            show("1 sends to 3, with 0 hops", one.send(3, 0, "hello"), Status.HOP_LIMIT);
            show("1 sends to 9", one.send(9, 4, "hello"), Status.NO_ROUTE);
            showRefusals(two);
        } finally {
            visitors.forEach(Visitor::close);
        }
    }

    private void showRefusals(BusNode node) throws IOException {
        show("a stranger pings 2", visit(node).request(Ping::new), Status.NOT_REGISTERED);
        show("4 has a wrong token", register(node, proof("a guess", node)), Status.WRONG_TOKEN);
        byte[] proof = proof(secret, node);
        show("4 has the right one", register(node, proof), Status.OK);
        show("a stranger replays 4's proof", register(node, proof), Status.REPLAYED);
    }

    private BusNode start(long id) throws IOException {
        BusNode node =
                new BusNode(id, AccessToken.of(secret), event -> out().println("  " + Text.printableLines(event)));
        nodes.add(node);
        return node;
    }

    private Visitor visit(BusNode node) throws IOException {
        Visitor visitor = new Visitor(node.address());
        visitors.add(visitor);
        return visitor;
    }

    private CompletableFuture<Reply> register(BusNode node, byte[] proof) throws IOException {
        return visit(node).request(sequence -> new Register(sequence, proof));
    }

    private static byte[] proof(String token, BusNode receiver) {
        return AccessToken.of(token)
                .prove(4, Peer.signed(receiver.id(), List.of()))
                .toByteArray();
    }

    private void show(String step, CompletableFuture<Reply> pending, Status expected) throws IOException {
        IdleStrategy idle = IdleStrategy.backingOff();
        long start = System.nanoTime();
        while (!pending.isDone()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IOException(step + ": no reply within 30 seconds");
            }
            int count = visitors.stream().mapToInt(Visitor::poll).sum();
            for (BusNode node : nodes) {
                count += node.poll();
            }
            idle.idle(count);
        }
        Reply reply = pending.join();
        out().printf("%-30s #%s %s: %s%n", step, reply.sequence(), reply.status(), Text.printableLines(reply.detail()));
        if (reply.status() != expected) {
            throw new IOException(step + ": expected " + expected + ", but the reply is " + reply.status());
        }
    }
}
