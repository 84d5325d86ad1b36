package dev.morsel.samples.bus;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;

import dev.morsel.bytes.Bytes;
import dev.morsel.samples.Run;
import dev.morsel.samples.bus.Bus.Command;
import dev.morsel.samples.bus.Bus.Data;
import dev.morsel.samples.bus.Bus.Ping;
import dev.morsel.samples.bus.Bus.Register;
import dev.morsel.samples.bus.Bus.Reply;
import dev.morsel.samples.bus.Bus.Status;
import dev.morsel.samples.bus.Bus.Word;
import dev.morsel.testing.SharedData;
import dev.morsel.transport.AccessToken;
import dev.morsel.transport.FramedPublisher;
import dev.morsel.transport.Publisher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

final class BusTest {
    private final List<BusNode> nodes = new ArrayList<>();
    private final List<Visitor> visitors = new ArrayList<>();
    private final List<String> events = new ArrayList<>();

    @AfterEach
    void closeAll() throws IOException {
        visitors.forEach(Visitor::close);
        for (BusNode node : nodes) {
            node.close();
        }
    }

    @Test
    void printsWhatThePageShows() throws IOException {
        String output = Run.of("bus").success().replace(System.lineSeparator(), "\n");

        assertThat(output).contains("node 3 received 'hello' from node 1");
        assertThat(Files.readString(SharedData.checkout().resolve("docs/framed-channels.md")))
                .contains(output);
    }

    @Test
    void refusesEveryRequestBeforeRegistrationAndAfterAFailedOne() throws IOException {
        Visitor visitor = visit(node(1));

        List<Reply> replies = List.of(
                reply(visitor.request(sequence -> new Register(sequence, new byte[3]))),
                reply(visitor.request(Ping::new)),
                reply(visitor.request(
                        sequence -> new Command(sequence, List.of(new Word("peers")), proof(1, "peers")))),
                reply(visitor.request(sequence -> new Data(sequence, 4, 1, 1, "smuggled"))));

        assertThat(replies.stream().map(reply -> reply.sequence() + " " + reply.status()))
                .containsExactly("1 WRONG_TOKEN", "2 NOT_REGISTERED", "3 NOT_REGISTERED", "4 NOT_REGISTERED");
        assertThat(events).isEmpty();
    }

    @Test
    void aProofIsGoodForOneReceiverAndOneCommandOnce() throws IOException {
        Visitor visitor = visit(node(1));
        byte[] echo = proof(1, "echo", "ab", "c");
        List<Word> words = List.of(new Word("echo"), new Word("ab"), new Word("c"));
        List<Word> shifted = List.of(new Word("echo"), new Word("a"), new Word("bc"));

        assertThat(status(visitor.request(sequence -> new Register(sequence, proof(2)))))
                .isEqualTo(Status.WRONG_TOKEN);
        assertThat(status(visitor.request(sequence -> new Register(sequence, proof(1)))))
                .isEqualTo(Status.OK);
        assertThat(status(visitor.request(sequence -> new Command(sequence, shifted, echo))))
                .isEqualTo(Status.WRONG_TOKEN);
        assertThat(reply(visitor.request(sequence -> new Command(sequence, words, echo)))
                        .detail())
                .isEqualTo("ab c");
        assertThat(status(visitor.request(sequence -> new Command(sequence, words, echo))))
                .isEqualTo(Status.REPLAYED);
    }

    @Test
    void theHopLimitEndsALoop() throws IOException {
        List<BusNode> ring = List.of(node(1), node(2), node(3));
        for (int i = 0; i < 3; i++) {
            BusNode next = ring.get((i + 1) % 3);
            assertThat(status(ring.get(i).connect(next.id(), next.address()))).isEqualTo(Status.OK);
        }

        Reply reply = reply(ring.get(0).send(9, 7, "round and round"));

        assertThat(reply.status()).isEqualTo(Status.HOP_LIMIT);
        assertThat(reply.detail()).isEqualTo("stopped at node 3");
    }

    @Test
    void aRequestIsAnsweredWhenItsLinkGoes() throws IOException {
        BusNode one = node(1);
        BusNode two = node(2);
        reply(one.connect(2, two.address()));
        CompletableFuture<Reply> ping = one.ping(2);

        nodes.remove(two);
        two.close();

        assertThat(status(ping)).isEqualTo(Status.LINK_LOST);
    }

    @Test
    void dropsAConnectionThatSendsRubbishAndServesTheRest() throws IOException {
        BusNode node = node(1);
        try (SocketChannel raw = SocketChannel.open(node.address());
                Publisher framed = new FramedPublisher(SocketChannel.open(node.address()))) {
            raw.write(ByteBuffer.wrap(new byte[8]));
            framed.send(Bytes.allocate(3), 0, 3);

            pollUntil(() -> events.size() == 2);
        }

        assertThat(String.join("\n", events)).contains("checksum");
        assertThat(status(node(2).connect(1, node.address()))).isEqualTo(Status.OK);
    }

    private BusNode node(long id) throws IOException {
        BusNode node = new BusNode(id, AccessToken.of("secret"), events::add);
        nodes.add(node);
        return node;
    }

    private Visitor visit(BusNode node) throws IOException {
        Visitor visitor = new Visitor(node.address());
        visitors.add(visitor);
        return visitor;
    }

    private static byte[] proof(long receiver, String... words) {
        return AccessToken.of("secret")
                .prove(4, Peer.signed(receiver, List.of(words)))
                .toByteArray();
    }

    private Status status(CompletableFuture<Reply> pending) {
        return reply(pending).status();
    }

    private Reply reply(CompletableFuture<Reply> pending) {
        pollUntil(pending::isDone);
        return pending.join();
    }

    private void pollUntil(BooleanSupplier condition) {
        await(() -> {
            visitors.forEach(Visitor::poll);
            try {
                for (BusNode node : nodes) {
                    node.poll();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return condition.getAsBoolean();
        });
    }
}
