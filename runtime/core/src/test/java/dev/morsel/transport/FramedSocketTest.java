package dev.morsel.transport;

import dev.morsel.testing.CarrierContract;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;

final class FramedSocketTest extends CarrierContract {
    @Override
    protected Carrier open(Duration sendTimeout) throws IOException {
        ServerSocketChannel server =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        SocketChannel out = SocketChannel.open(server.getLocalAddress());
        SocketChannel in = server.accept();
        out.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        in.configureBlocking(false);
        FrameOptions options = FrameOptions.defaults().maxMessageLength(20_000).sendTimeout(sendTimeout);
        return new Carrier(new FramedPublisher(out, options), new FramedSubscriber(in, options), server);
    }

    @Override
    protected boolean hasFrames() {
        return false;
    }
}
