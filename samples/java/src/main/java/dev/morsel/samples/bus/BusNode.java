package dev.morsel.samples.bus;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.morsel.samples.bus.Bus.Command;
import dev.morsel.samples.bus.Bus.Data;
import dev.morsel.samples.bus.Bus.Ping;
import dev.morsel.samples.bus.Bus.Reply;
import dev.morsel.samples.bus.Bus.Status;
import dev.morsel.samples.bus.Bus.Word;
import dev.morsel.transport.AccessToken;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * A node of the bus, on loopback, for one thread that calls {@link #poll}. Data for a node that it is not connected to goes
 * to its gateway, which is the last node that it connected to.
 */
final class BusNode implements Peer.Host, AutoCloseable {
    private final long id;
    private final AccessToken token;
    private final Consumer<String> events;
    private final ServerSocketChannel server = ServerSocketChannel.open();
    private final List<Peer> peers = new ArrayList<>();
    private OptionalLong gateway = OptionalLong.empty();

    BusNode(long id, AccessToken token, Consumer<String> events) throws IOException {
        this.id = id;
        this.token = token;
        this.events = events;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).configureBlocking(false);
    }

    SocketAddress address() throws IOException {
        return server.getLocalAddress();
    }

    /** Connects to another node and registers. That node proves itself in turn. */
    CompletableFuture<Reply> connect(long other, SocketAddress address) throws IOException {
        Peer peer = new Peer(this, new Link(SocketChannel.open(address)), OptionalLong.of(other));
        peers.add(peer);
        gateway = OptionalLong.of(other);
        return peer.registerWith(other);
    }

    CompletableFuture<Reply> ping(long other) {
        return request(other, Ping::new);
    }

    CompletableFuture<Reply> command(long other, String... words) {
        byte[] proof = token.prove(id, Peer.signed(other, List.of(words))).toByteArray();
        List<Word> group = List.of(words).stream().map(Word::new).toList();
        return request(other, sequence -> new Command(sequence, group, proof));
    }

    /** Sends data that other nodes may forward up to {@code hops} times. The reply comes from where it ended. */
    CompletableFuture<Reply> send(long destination, int hops, String text) {
        return request(nextHop(destination), sequence -> new Data(sequence, id, destination, hops, text));
    }

    /** Accepts connections and handles messages, without waiting. Returns how many messages there were. */
    int poll() throws IOException {
        SocketChannel socket = server.accept();
        if (socket != null) {
            peers.add(new Peer(this, new Link(socket), OptionalLong.empty()));
        }
        int count = 0;
        for (Peer peer : List.copyOf(peers)) {
            count += peer.poll();
            if (!peer.link().isOpen()) {
                peers.remove(peer);
                peer.link().close();
            }
        }
        return count;
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public AccessToken token() {
        return token;
    }

    @Override
    public CompletableFuture<Reply> route(Data data) {
        if (data.destination() == id) {
            report("received '" + data.text() + "' from node " + data.source());
            return completedFuture(new Reply(data.sequence(), Status.OK, "delivered to node " + id));
        }
        if (data.hops() == 0) {
            return completedFuture(new Reply(data.sequence(), Status.HOP_LIMIT, "stopped at node " + id));
        }
        return request(
                nextHop(data.destination()),
                sequence -> new Data(sequence, data.source(), data.destination(), data.hops() - 1, data.text()));
    }

    @Override
    public Reply execute(long sequence, List<String> words) {
        return switch (words.isEmpty() ? "" : words.get(0)) {
            case "echo" -> new Reply(sequence, Status.OK, String.join(" ", words.subList(1, words.size())));
            case "peers" -> new Reply(sequence, Status.OK, registeredIds());
            default -> new Reply(sequence, Status.UNKNOWN_COMMAND, "the commands are echo and peers");
        };
    }

    @Override
    public void report(String event) {
        events.accept("node " + id + " " + event);
    }

    @Override
    public void close() throws IOException {
        peers.forEach(peer -> peer.link().close());
        server.close();
    }

    private long nextHop(long destination) {
        return peer(destination).isPresent() ? destination : gateway.orElse(destination);
    }

    private CompletableFuture<Reply> request(long other, LongFunction<Bus> request) {
        return peer(other)
                .map(peer -> peer.link().request(request))
                .orElseGet(() ->
                        completedFuture(new Reply(0, Status.NO_ROUTE, "node " + id + " has no link to node " + other)));
    }

    private Optional<Peer> peer(long other) {
        return peers.stream()
                .filter(peer -> peer.id().equals(OptionalLong.of(other)))
                .findFirst();
    }

    private String registeredIds() {
        return peers.stream()
                .flatMapToLong(peer -> peer.id().stream())
                .sorted()
                .mapToObj(Long::toString)
                .collect(Collectors.joining(" "));
    }
}
