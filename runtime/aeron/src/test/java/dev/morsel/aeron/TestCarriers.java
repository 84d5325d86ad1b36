package dev.morsel.aeron;

import static dev.morsel.testing.Inbox.await;

import io.aeron.driver.MediaDriver;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Drivers with small terms that notice changes quickly, yet do not time out on a loaded machine. */
final class TestCarriers {
    static final int TERM = 64 * 1024;
    private static final AtomicInteger STREAMS = new AtomicInteger(1000);

    private TestCarriers() {}

    static AeronCarrier.Builder builder() {
        return AeronCarrier.builder()
                .sendTimeout(Duration.ofMinutes(1))
                .driver(TestCarriers::tune)
                .client(client -> client.driverTimeoutMs(60_000).idleSleepDurationNs(1_000_000));
    }

    static void tune(MediaDriver.Context driver) {
        driver.ipcTermBufferLength(TERM)
                .publicationTermBufferLength(TERM)
                .timerIntervalNs(TimeUnit.MILLISECONDS.toNanos(10))
                .statusMessageTimeoutNs(TimeUnit.MILLISECONDS.toNanos(20))
                .publicationLingerTimeoutNs(TimeUnit.MILLISECONDS.toNanos(200))
                .clientLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(60))
                .publicationUnblockTimeoutNs(TimeUnit.SECONDS.toNanos(90));
    }

    static int newStream() {
        return STREAMS.incrementAndGet();
    }

    /** Returns the channel that reaches a subscriber which was opened on port 0. */
    static String channelTo(AeronSubscriber subscriber) {
        await(() -> !subscriber.localEndpoints().isEmpty());
        return "aeron:udp?endpoint=" + subscriber.localEndpoints().get(0);
    }
}
