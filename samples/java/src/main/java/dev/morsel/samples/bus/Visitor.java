package dev.morsel.samples.bus;

import dev.morsel.samples.bus.Bus.Reply;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;

/** A bare connection that sends whatever it is told to, to show what a node refuses. It heeds only replies. */
final class Visitor implements AutoCloseable {
    private static final int TEMPLATE_ID_OFFSET = 2;

    private final Link link;
    private final Bus_ReplyDecoder decoder = new Bus_ReplyDecoder();

    Visitor(SocketAddress address) throws IOException {
        link = new Link(SocketChannel.open(address));
    }

    CompletableFuture<Reply> request(LongFunction<Bus> request) {
        return link.request(request);
    }

    int poll() {
        int count = link.poll((buffer, offset, length, header) -> {
            if (buffer.getShort(offset + TEMPLATE_ID_OFFSET) == Reply.ID) {
                link.complete(decoder.wrap(buffer, offset, length).toRecord());
            }
        });
        if (!link.isOpen()) {
            link.close();
        }
        return count;
    }

    @Override
    public void close() {
        link.close();
    }
}
