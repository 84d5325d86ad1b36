package dev.morsel.samples.bus;

import dev.morsel.samples.bus.Bus.Reply;
import dev.morsel.samples.bus.Bus.Status;
import dev.morsel.transport.FrameOptions;
import dev.morsel.transport.FramedPublisher;
import dev.morsel.transport.FramedSubscriber;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;

/** One connection, which pairs replies with their requests. */
final class Link implements AutoCloseable {
    private static final FrameOptions OPTIONS = FrameOptions.defaults().maxMessageLength(64 * 1024);
    private static final int BATCH = 32;

    private final Publisher out;
    private final Subscriber in;
    private final BusEncoder encoder = new BusEncoder();
    private final Map<Long, CompletableFuture<Reply>> unanswered = new HashMap<>();
    private long lastSequence;

    Link(SocketChannel socket) throws IOException {
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        out = new FramedPublisher(socket, OPTIONS);
        in = new FramedSubscriber(socket, OPTIONS);
    }

    /** Sends the request that is made for the next sequence number. If the link goes first, the reply says so. */
    CompletableFuture<Reply> request(LongFunction<Bus> request) {
        long sequence = ++lastSequence;
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        unanswered.put(sequence, reply);
        send(request.apply(sequence));
        return reply;
    }

    void reply(long sequence, Status status, String detail) {
        send(new Reply(sequence, status, detail));
    }

    /** Completes the request that {@code reply} answers, and returns whether there was one. */
    boolean complete(Reply reply) {
        CompletableFuture<Reply> waiting = unanswered.remove(reply.sequence());
        return waiting != null && waiting.complete(reply);
    }

    int poll(MessageHandler handler) {
        return in.poll(handler, BATCH);
    }

    boolean isOpen() {
        return in.isConnected();
    }

    @Override
    public void close() {
        in.close();
        for (long sequence : List.copyOf(unanswered.keySet())) {
            complete(new Reply(sequence, Status.LINK_LOST, "the connection closed"));
        }
    }

    private void send(Bus message) {
        try {
            out.send(encoder, message);
        } catch (SendException e) {
            close();
        }
    }
}
