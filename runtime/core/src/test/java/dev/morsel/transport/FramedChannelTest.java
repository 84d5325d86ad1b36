package dev.morsel.transport;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.bytes;
import static dev.morsel.testing.Inbox.take;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.Allocations;
import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

final class FramedChannelTest {
    private static final List<String> STORED =
            List.of("", "hello", "a".repeat(127), "b".repeat(128), "c".repeat(16_384));

    private final TextEncoder encoder = new TextEncoder();

    @Test
    void readsAndWritesTheStoredFrames() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("frames-0.1.0.bin")) {
            byte[] frames = stored.readAllBytes();

            assertThat(readAll(channel(frames), new Inbox())).isEqualTo(STORED);
            assertThat(write(STORED)).isEqualTo(frames);
        }
    }

    @Test
    void theResultDoesNotDependOnHowTheBytesArrive() {
        byte[] frames = write(STORED);
        for (int most : new int[] {1, 2, 7, 1000}) {
            assertThat(readAll(new Trickle(frames, most), new Inbox())).isEqualTo(STORED);
        }
    }

    @Test
    void noChangedBitIsDeliveredAndWhatCameBeforeIs() {
        byte[] frames = write(List.of("first", "second"));
        for (int bit = 10 * 8; bit < frames.length * 8; bit++) {
            byte[] changed = frames.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            Inbox inbox = new Inbox();

            assertThat(failure(changed, inbox)).startsWith("the frame at byte 10 ");
            assertThat(inbox.texts()).containsExactly("first");
        }
    }

    @Test
    void anEndInsideAFrameIsAnError() {
        byte[] frames = write(List.of("x".repeat(200)));
        for (int length = 1; length < frames.length; length++) {
            assertThat(failure(Arrays.copyOf(frames, length), new Inbox()))
                    .isEqualTo("the frame at byte 0 is truncated: the channel ends " + length + " bytes into it");
        }
    }

    @Test
    void namesEachFault() {
        assertThat(failure("0000000000")).contains("has the checksum 00000000, but its content gives 527d5351");
        assertThat(failure("81808008")).contains("claims 16777217 bytes, above the maximum message length of 16777216");
        assertThat(failure("ffffffffff")).contains("a length of more than 5 bytes");
        assertThat(failure("8000")).contains("padded with zeros");
    }

    @Test
    void allocatesNothingForALengthThatIsOnlyClaimed() {
        for (String length : List.of("ffffffff07", "80808008")) {
            failure(length);
            assertThat(Allocations.measure(1, () -> failure(length))).isLessThan(1 << 20);
        }
    }

    @Test
    void finishesAMessageThatTheChannelTookInPart() throws IOException {
        Pipe pipe = nonBlockingPipe();
        String big = "x".repeat(1 << 20);
        try (Publisher out = new FramedPublisher(pipe.sink());
                Subscriber in = new FramedSubscriber(pipe.source())) {
            out.send(encoder, big);

            assertThat(out.availableWindow()).isEqualTo(0);
            assertThat(out.offer(bytes("a"), 0, 1)).isEqualTo(Publisher.BACK_PRESSURED);
            assertThat(take(in, 1).texts()).containsExactly(big);
        }
    }

    @Test
    void refusesATimedPollWhileTheChannelBlocks() throws IOException {
        Pipe pipe = Pipe.open();
        try (Publisher out = new FramedPublisher(pipe.sink());
                Subscriber in = new FramedSubscriber(pipe.source())) {
            out.send(encoder, "kept");
            IntSupplier timed = () -> in.poll(new Inbox(), 1, IdleStrategy.backingOff(), Duration.ofMinutes(1));

            assertThat(assertThrows(IllegalStateException.class, timed::getAsInt))
                    .hasMessageThat()
                    .contains("configureBlocking(false)");
            pipe.source().configureBlocking(false);
            assertThat(timed.getAsInt()).isEqualTo(1);
        }
    }

    @Test
    void closingSaysWhenAMessageIsCutShort() throws IOException {
        Pipe pipe = nonBlockingPipe();
        Publisher out = new FramedPublisher(pipe.sink(), FrameOptions.defaults().sendTimeout(Duration.ofMillis(20)));
        out.send(encoder, "x".repeat(1 << 20));

        assertThat(assertThrows(UncheckedIOException.class, out::close))
                .hasMessageThat()
                .contains("cut short: the channel did not take it within 20 ms");
        assertThat(pipe.sink().isOpen()).isFalse();
        pipe.source().close();
    }

    @Test
    void sendingNamesTheChannelsFailure() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Publisher out = new FramedPublisher(pipe.sink())) {
            for (int attempt = 0; attempt < 2; attempt++) {
                SendException refusal = assertThrows(SendException.class, () -> out.send(encoder, "lost"));

                assertThat(refusal.result()).isEqualTo(Publisher.CLOSED);
                assertThat(refusal).hasMessageThat().contains("the channel failed: java.io.IOException");
            }
        }
    }

    @Test
    void refusesASecondOpenClaim() {
        Publisher out = new FramedPublisher(Channels.newChannel(new ByteArrayOutputStream()));
        out.tryClaim(1, new Claim());

        assertThrows(IllegalStateException.class, () -> out.tryClaim(1, new Claim()));
    }

    @Test
    void worksOverBlockingSockets() throws IOException {
        Inbox handler = new Inbox();
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            InetSocketAddress address =
                    (InetSocketAddress) server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                            .getLocalAddress();
            String order = "order";
            // docs:start framed-send
            try (Publisher out = new FramedPublisher(SocketChannel.open(address))) {
                out.send(encoder, order);
            }
            // docs:end framed-send
            // docs:start framed-receive
            try (Subscriber in = new FramedSubscriber(server.accept())) {
                while (in.isConnected()) {
                    in.poll(handler, 10);
                }
            }
            // docs:end framed-receive
        }
        assertThat(handler.texts()).containsExactly("order");
    }

    private static Pipe nonBlockingPipe() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.sink().configureBlocking(false);
        pipe.source().configureBlocking(false);
        return pipe;
    }

    private byte[] write(List<String> messages) {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        try (Publisher out = new FramedPublisher(Channels.newChannel(frames))) {
            messages.forEach(message -> out.send(encoder, message));
        }
        return frames.toByteArray();
    }

    private static String failure(String hex) {
        return failure(HexFormat.of().parseHex(hex), new Inbox());
    }

    private static String failure(byte[] frames, Inbox inbox) {
        ReadableByteChannel channel = channel(frames);
        UncheckedIOException failure = assertThrows(UncheckedIOException.class, () -> readAll(channel, inbox));
        assertThat(channel.isOpen()).isFalse();
        return failure.getMessage();
    }

    private static List<String> readAll(ReadableByteChannel channel, Inbox inbox) {
        Subscriber in = new FramedSubscriber(channel);
        while (in.isConnected()) {
            in.poll(inbox, 3);
        }
        return new ArrayList<>(inbox.texts());
    }

    private static ReadableByteChannel channel(byte[] frames) {
        return Channels.newChannel(new ByteArrayInputStream(frames));
    }

    /** Gives from none to a few bytes a read. */
    private static final class Trickle implements ReadableByteChannel {
        private final Random random = new Random(1);
        private final ByteBuffer source;
        private final int most;

        Trickle(byte[] bytes, int most) {
            source = ByteBuffer.wrap(bytes);
            this.most = most;
        }

        @Override
        public int read(ByteBuffer target) {
            if (!source.hasRemaining()) {
                return -1;
            }
            int count = Math.min(random.nextInt(most + 1), Math.min(source.remaining(), target.remaining()));
            for (int i = 0; i < count; i++) {
                target.put(source.get());
            }
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
