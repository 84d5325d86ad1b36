package dev.morsel.benchmarks.aeron;

import dev.morsel.aeron.AeronCarrier;
import io.aeron.CommonContext;
import io.aeron.Publication;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A driver and a client with no threads, so that a benchmark is one thread and measures no scheduling. */
final class InvokedDriver implements AutoCloseable {
    private static final long HOUR_NANOS = TimeUnit.HOURS.toNanos(1);

    private final MediaDriver driver = MediaDriver.launch(new MediaDriver.Context()
            .aeronDirectoryName(CommonContext.generateRandomDirName())
            .threadingMode(ThreadingMode.INVOKER)
            .clientLivenessTimeoutNs(HOUR_NANOS)
            .publicationUnblockTimeoutNs(2 * HOUR_NANOS)
            .dirDeleteOnShutdown(true));
    private final AeronCarrier carrier = AeronCarrier.builder()
            .client(client -> client.driverAgentInvoker(driver.sharedAgentInvoker())
                    .useConductorAgentInvoker(true)
                    .driverTimeoutMs(TimeUnit.NANOSECONDS.toMillis(HOUR_NANOS))
                    .preTouchMappedMemory(true))
            .connect(Path.of(driver.aeronDirectoryName()));

    AeronCarrier carrier() {
        return carrier;
    }

    void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(1)) {
                throw new IllegalStateException("Aeron did not connect within a minute");
            }
            driver.sharedAgentInvoker().invoke();
            carrier.aeron().conductorAgentInvoker().invoke();
        }
    }

    /** Lets the driver clean terms and raise the limit, once all that was sent has been read. */
    void makeRoom(Publication publication, int bytes) {
        for (int attempt = 0; publication.availableWindow() < bytes; attempt++) {
            if (attempt == 1_000_000) {
                throw new IllegalStateException("the driver makes no room for " + bytes + " bytes");
            }
            driver.sharedAgentInvoker().invoke();
        }
    }

    @Override
    public void close() {
        carrier.close();
        driver.close();
    }
}
