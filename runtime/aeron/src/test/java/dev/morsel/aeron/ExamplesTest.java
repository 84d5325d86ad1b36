package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;

import dev.morsel.testing.Allocations;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the manual, with generated flyweights. */
final class ExamplesTest {
    private final Tick tick = new Tick(101, "MSFT");
    private final TickEncoder encoder = new TickEncoder();
    private final TickDecoder decoder = new TickDecoder();
    private final List<Tick> received = new ArrayList<>();
    private final MessageHandler handler = (buffer, offset, length, header) ->
            received.add(decoder.wrap(buffer, offset, length).toRecord());
    private long total;

    @Test
    void sendsWithTheDefaults() {
        // docs:start aeron-open
        try (AeronCarrier aeron = AeronCarrier.embedded()) {
            Subscriber in = aeron.subscriber("aeron:ipc", 1001);
            Publisher out = aeron.publisher("aeron:ipc", 1001);
            out.send(encoder, tick);
            in.poll(handler, 10, IdleStrategy.backingOff(), Duration.ofSeconds(30));
        }
        // docs:end aeron-open
        assertThat(received).containsExactly(tick);
    }

    @Test
    void flyweightsWorkInAPlainFragmentHandlerWithoutGarbage() {
        // docs:start aeron-fragment-handler
        AgronaBytes buffers = new AgronaBytes();
        FragmentHandler plain = (buffer, offset, length, header) ->
                total += decoder.wrap(buffers.wrap(buffer), offset, length).price();
        // docs:end aeron-fragment-handler
        try (AeronCarrier aeron = TestCarriers.builder().embedded()) {
            Subscription in = aeron.aeron().addSubscription("aeron:ipc", 1);
            Publisher out = aeron.exclusivePublisher("aeron:ipc", 1);
            out.send(encoder, tick);
            await(() -> in.poll(plain, 1) == 1);
            assertThat(total).isEqualTo(101);

            Allocations.assertNone(5000, () -> {
                out.send(encoder, tick);
                in.poll(plain, 10);
            });
        }
    }

    @Test
    void recordsAndReplays(@TempDir Path directory) throws IOException {
        String saved = Checkpoint.START.toString();
        try (AeronCarrier aeron = TestCarriers.builder().embedded()) {
            // docs:start aeron-archive
            try (StreamArchive archive = StreamArchive.embedded(aeron, directory)) {
                archive.record("aeron:ipc", 1001);
                AeronPublisher out = aeron.publisher("aeron:ipc", 1001);
                out.send(encoder, tick);
                archive.awaitRecorded(out);

                ReplaySubscriber in = archive.replay("aeron:ipc", 1001, Checkpoint.parse(saved));
                in.poll(handler, 10, IdleStrategy.backingOff(), Duration.ofSeconds(30));
                saved = in.checkpoint().toString();
            }
            // docs:end aeron-archive
        }
        assertThat(received).containsExactly(tick);
        assertThat(saved).isEqualTo("[1,0@64]");
    }
}
