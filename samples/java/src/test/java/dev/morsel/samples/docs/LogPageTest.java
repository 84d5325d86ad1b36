package dev.morsel.samples.docs;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.transport.Claim;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the pages on the log, and on publishers and subscribers. */
final class LogPageTest {
    private final List<Long> received = new ArrayList<>();
    private final MessageHandler handler = (buffer, offset, length, header) -> received.add(buffer.getLong(offset));

    @Test
    void aNamedSubscriberGetsWhatWasSentWhileItWasDown(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("orders.log");
        Bytes order = Bytes.allocate(8);
        order.putLong(0, 42);

        // docs:start log-open
        try (Log log = Log.open(path)) {
            log.subscriber("billing").close(); // From here on, the log keeps billing's messages.
            log.publisher().send(order, 0, order.capacity());
        }

        // Later or meanwhile, in this process or another:
        try (Log log = Log.open(path)) {
            log.subscriber("billing").poll(handler, 10);
        }
        // docs:end log-open

        assertThat(received).containsExactly(42L);
    }

    @Test
    void claimsAndWaits() {
        // docs:start log-options
        LogOptions options = LogOptions.defaults().termLength(1 << 20).sendTimeout(Duration.ofSeconds(2));
        // docs:end log-options
        try (Log log = Log.inMemory(options)) {
            Subscriber in = log.subscriber();
            Publisher out = log.publisher();

            // docs:start transport-claim
            Claim claim = new Claim(); // Reusable.
            if (out.tryClaim(8, claim) >= 0) {
                try (claim) { // Aborts, unless it was committed.
                    claim.buffer().putLong(claim.offset(), 42);
                    claim.commit();
                }
            }
            // docs:end transport-claim

            // docs:start transport-wait
            IdleStrategy idle = IdleStrategy.backingOff();
            int count = in.poll(handler, 100, idle, Duration.ofSeconds(5));
            // docs:end transport-wait

            assertThat(count).isEqualTo(1);
            assertThat(received).containsExactly(42L);
        }
    }
}
