package dev.morsel.samples.bus;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.MessageException;
import dev.morsel.samples.bus.Bus.Register;
import dev.morsel.samples.bus.Bus.Reply;
import dev.morsel.samples.bus.Bus.Status;
import dev.morsel.samples.bus.Bus.Word;
import dev.morsel.transport.AccessToken;
import dev.morsel.transport.Proof;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** The other end of a link, as a node sees it: a stranger until it registers, and then a source of requests. */
final class Peer implements BusHandler {
    private static final long REGISTER_WITHIN_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** What a node does for its registered peers. */
    interface Host {
        long id();

        AccessToken token();

        CompletableFuture<Reply> route(Bus.Data data);

        Reply execute(long sequence, List<String> words);

        void report(String event);
    }

    private final Host host;
    private final Link link;
    private final BusDispatcher dispatcher = new BusDispatcher(this);
    private final long openedNanos = System.nanoTime();
    /** Empty for a connection that came in. */
    private final OptionalLong expected;

    private OptionalLong id = OptionalLong.empty();

    Peer(Host host, Link link, OptionalLong expected) {
        this.host = host;
        this.link = link;
        this.expected = expected;
    }

    /** Returns what a proof covers: its receiver, and the words of its command, each marked off from the next. */
    static List<String> signed(long receiver, List<String> words) {
        return Stream.concat(Stream.of(Long.toString(receiver)), words.stream())
                .map(word -> word.length() + ":" + word)
                .toList();
    }

    Link link() {
        return link;
    }

    /** Returns who it has proved to be. */
    OptionalLong id() {
        return id;
    }

    CompletableFuture<Reply> registerWith(long receiver) {
        byte[] proof =
                host.token().prove(host.id(), signed(receiver, List.of())).toByteArray();
        return link.request(sequence -> new Register(sequence, proof));
    }

    int poll() {
        try {
            if (id.isEmpty() && System.nanoTime() - openedNanos > REGISTER_WITHIN_NANOS) {
                drop("it did not register in time");
            }
            return link.poll(dispatcher);
        } catch (UncheckedIOException | MessageException e) {
            drop(String.valueOf(e.getMessage()));
            return 0;
        }
    }

    @Override
    public void onRegister(Bus_RegisterView register) {
        // A link keeps the one identity that it began with.
        OptionalLong required = id.isPresent() ? id : expected;
        verify(register.sequence(), register.proof(), List.of(), required, proved -> {
            boolean introduce = required.isEmpty();
            id = OptionalLong.of(proved);
            if (introduce) {
                // Before the reply, so that the caller knows us by the time it is told that it is in.
                var unused = registerWith(proved);
            }
            link.reply(register.sequence(), Status.OK, "registered with node " + host.id());
        });
    }

    @Override
    public void onPing(Bus_PingView ping) {
        if (admits(ping.sequence())) {
            link.reply(ping.sequence(), Status.OK, "pong");
        }
    }

    @Override
    public void onCommand(Bus_CommandView command) {
        if (admits(command.sequence())) {
            List<String> words =
                    command.toRecord().words().stream().map(Word::text).toList();
            verify(command.sequence(), command.proof(), words, id, proved -> {
                Reply result = host.execute(command.sequence(), words);
                link.reply(result.sequence(), result.status(), result.detail());
            });
        }
    }

    @Override
    public void onData(Bus_DataView data) {
        long sequence = data.sequence();
        if (admits(sequence)) {
            var unused = host.route(data.toRecord())
                    .thenAccept(result -> link.reply(sequence, result.status(), result.detail()));
        }
    }

    @Override
    public void onReply(Bus_ReplyView reply) {
        if (!link.complete(reply.toRecord())) {
            drop("it answered request " + reply.sequence() + ", which was not made");
        }
    }

    @Override
    public void onUnknown(int schemaId, int templateId, Bytes buffer, int offset, int length) {
        drop("it sent message " + templateId + " of schema " + schemaId + ", which this node does not know");
    }

    private boolean admits(long sequence) {
        if (id.isEmpty()) {
            link.reply(sequence, Status.NOT_REGISTERED, "register first");
        }
        return id.isPresent();
    }

    /** Hands on the proved id, or refuses the request. */
    private void verify(long sequence, Slice bytes, List<String> words, OptionalLong required, LongConsumer accepted) {
        Proof proof;
        try {
            proof = Proof.fromByteArray(bytes.toByteArray());
        } catch (IllegalArgumentException e) {
            link.reply(sequence, Status.WRONG_TOKEN, String.valueOf(e.getMessage()));
            return;
        }
        if (proof.id() != required.orElse(proof.id())) {
            link.reply(sequence, Status.WRONG_TOKEN, "the proof speaks for another node");
            return;
        }
        switch (host.token().verify(proof, signed(host.id(), words))) {
            case ACCEPTED -> accepted.accept(proof.id());
            case WRONG_TOKEN -> link.reply(sequence, Status.WRONG_TOKEN, "the signature does not match");
            case STALE -> link.reply(sequence, Status.STALE, "the proof's time is too far from ours");
            case REPLAYED -> link.reply(sequence, Status.REPLAYED, "the proof was used before");
        }
    }

    private void drop(String reason) {
        host.report("dropped a connection: " + reason);
        link.close();
    }
}
